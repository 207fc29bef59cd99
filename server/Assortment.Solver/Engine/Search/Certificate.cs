using System.Runtime.InteropServices;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Search;

/// <summary>What a search has proven about its incumbent, and tells its caller while it runs and when it ends.</summary>
/// <param name="problem">What is being solved.</param>
/// <param name="incumbent">Its best list.</param>
/// <param name="firstBound">No list earns more.</param>
/// <param name="onProgress">Hears of each better list and bound.</param>
internal sealed class Certificate(
    CategoryProblem problem, Incumbent incumbent, double firstBound, Action<SolveProgress>? onProgress)
{
    private double provenBound = firstBound;
    private double abandonedBound = double.NegativeInfinity;
    private (double Objective, double Bound) lastReported = (double.NaN, double.NaN);
    private double? reportedObjective;

    /// <summary>No allowed list earns more, once the search has pruned or abandoned every node.</summary>
    public double FinalBound => Math.Min(provenBound, Math.Max(abandonedBound, incumbent.PrunedBound));

    /// <summary>Whether a better list than the incumbent may exist, if only within the gap.</summary>
    public bool LeavesRoom => FinalBound > incumbent.Objective + Gap.Noise(incumbent.Objective, incumbent.Scale);

    /// <summary>Leaves lists that earn at most <paramref name="bound"/> unexplored.</summary>
    public void Abandon(double bound) => abandonedBound = Math.Max(abandonedBound, bound);

    /// <summary>Records that nothing earns more than this, apart from what has been pruned or abandoned.</summary>
    public void BoundRemainder(double bound)
    {
        var elsewhere = Math.Max(abandonedBound, incumbent.PrunedBound);
        provenBound = Math.Min(provenBound, Math.Max(Math.Max(bound, elsewhere), incumbent.Objective));
        ReportProgress();
    }

    public void ReportProgress()
    {
        if (onProgress is null || lastReported == (incumbent.Objective, provenBound))
        {
            return;
        }

        if (incumbent.Exists && lastReported.Objective != incumbent.Objective)
        {
            var objective = Evaluator.Evaluate(problem, incumbent.Keep).Objective;
            reportedObjective = Math.Max(objective, reportedObjective ?? objective);
        }

        lastReported = (incumbent.Objective, provenBound);

        // The margin covers a final objective that the evaluator rounds to just above the bound.
        var bound = provenBound + Gap.Noise(provenBound, incumbent.Scale);
        onProgress(new SolveProgress(
            reportedObjective,
            bound,
            reportedObjective is { } best ? Gap.Between(best, bound, incumbent.Scale) : null));
    }

    public Solution ToSolution(SolveStats stats)
    {
        var isProven = incumbent.TryPrune(Math.Min(provenBound, abandonedBound));
        if (!incumbent.Exists)
        {
            return isProven
                ? new Solution { Status = SolveStatus.Infeasible, Stats = stats }
                : new Solution { Status = SolveStatus.NotFound, Bound = FinalBound, Stats = stats };
        }

        var metrics = Evaluator.Evaluate(problem, incumbent.Keep);
        var bound = LeavesRoom ? Math.Max(FinalBound, metrics.Objective) : metrics.Objective;
        return new Solution
        {
            Status = isProven ? SolveStatus.Optimal : SolveStatus.Feasible,
            Keep = ImmutableCollectionsMarshal.AsImmutableArray(incumbent.Keep),
            Metrics = metrics,
            Bound = bound,
            Gap = Gap.Between(metrics.Objective, bound, incumbent.Scale),
            Stats = stats,
        };
    }
}
