using System.Runtime.InteropServices;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Nodes;

// What the search tells its caller, while it runs and when it ends.
internal sealed partial class SearchState
{
    private readonly Action<SolveProgress>? onProgress;
    private double provenBound;
    private double abandonedBound = double.NegativeInfinity;
    private (double Objective, double Bound) lastReported = (double.NaN, double.NaN);
    private double? reportedObjective;
    private HashSet<int>? sentToMilp;

    /// <summary>Gives up on a node because time has run out.</summary>
    public void Abandon(in Node node) => abandonedBound = Math.Max(abandonedBound, node.Bound);

    /// <summary>Records that nothing earns more than this, apart from open cores and what has been pruned.</summary>
    public void BoundRemainder(double bound)
    {
        var elsewhere = Math.Max(Math.Max(OpenCores.Bound, abandonedBound), Incumbent.PrunedBound);
        provenBound = Math.Min(provenBound, Math.Max(Math.Max(bound, elsewhere), Incumbent.Objective));
        ReportProgress();
    }

    public void NoteSentToMilp(int sku) => (sentToMilp ??= []).Add(sku);

    public void ReportProgress()
    {
        if (onProgress is null || lastReported == (Incumbent.Objective, provenBound))
        {
            return;
        }

        if (Incumbent.Exists && lastReported.Objective != Incumbent.Objective)
        {
            var objective = Evaluator.Evaluate(Problem, Incumbent.Keep).Objective;
            reportedObjective = Math.Max(objective, reportedObjective ?? objective);
        }

        lastReported = (Incumbent.Objective, provenBound);

        // The margin covers a final objective that the evaluator rounds to just above the bound.
        var bound = provenBound + Gap.Noise(provenBound, Incumbent.Scale);
        onProgress(new SolveProgress(
            reportedObjective,
            bound,
            reportedObjective is { } best ? Gap.Between(best, bound, Incumbent.Scale) : null));
    }

    public Solution ToSolution(TimeSpan solveTime)
    {
        var unexploredBound = Math.Min(provenBound, Math.Max(OpenCores.Bound, abandonedBound));
        var isProven = Incumbent.TryPrune(unexploredBound);
        var bound = Math.Min(provenBound, Math.Max(unexploredBound, Incumbent.PrunedBound));
        var stats = new SolveStats(solveTime, Keep.Length - (sentToMilp?.Count ?? 0), Effort.OrToolsSolves);
        if (!Incumbent.Exists)
        {
            return isProven
                ? new Solution { Status = SolveStatus.Infeasible, Stats = stats }
                : new Solution { Status = SolveStatus.NotFound, Bound = bound, Stats = stats };
        }

        if (bound > Incumbent.Objective + Gap.Noise(Incumbent.Objective, Incumbent.Scale))
        {
            Polishing.Apply(this, bound);
        }

        var metrics = Evaluator.Evaluate(Problem, Incumbent.Keep);
        if (bound <= Incumbent.Objective + Gap.Noise(Incumbent.Objective, Incumbent.Scale) || bound < metrics.Objective)
        {
            bound = metrics.Objective;
        }

        return new Solution
        {
            Status = isProven ? SolveStatus.Optimal : SolveStatus.Feasible,
            Keep = ImmutableCollectionsMarshal.AsImmutableArray(Incumbent.Keep),
            Metrics = metrics,
            Bound = bound,
            Gap = Gap.Between(metrics.Objective, bound, Incumbent.Scale),
            Stats = stats,
        };
    }
}
