using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>Judges a list against a bound that came from other solves.</summary>
internal static class Proof
{
    public static bool Closes(double objective, double bound, double scale, double relativeGap) =>
        bound - objective <= Math.Max(relativeGap * Gap.Denominator(objective, scale), Gap.Noise(objective, scale));

    /// <summary>Whether more time could not change the answer.</summary>
    public static bool IsFinal(SolveStatus status) => status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>Of two attempts at one problem, the later, unless it is unproven and has the poorer list.</summary>
    public static Solution Better(Solution? earlier, Solution later) => earlier is { HasList: true }
        && !IsFinal(later.Status)
        && (!later.HasList || earlier.Metrics.Objective > later.Metrics.Objective)
            ? earlier
            : later;

    /// <summary>What is known with no solve: no list sells more than today's units, at the greatest margin.</summary>
    public static Solution Unsolved(CategoryProblem problem) => new()
    {
        Status = SolveStatus.NotFound,
        Bound = Tolerance.Ceiling(
            problem.Skus.Sum(sku => sku.Units) * problem.Skus.Select(sku => sku.UnitMargin).Append(0).Max()),
    };

    /// <summary>Optimal if the allowed list <paramref name="keep"/> is within the gap of the bound.</summary>
    public static Solution Of(CategoryProblem problem, ImmutableArray<bool> keep, double bound, double relativeGap)
    {
        var metrics = Evaluator.Evaluate(problem, keep.AsSpan());
        var scale = Gap.ScaleOf(problem);
        return new Solution
        {
            Status = Closes(metrics.Objective, bound, scale, relativeGap) ? SolveStatus.Optimal : SolveStatus.Feasible,
            Keep = keep,
            Metrics = metrics,
            Bound = Math.Max(bound, metrics.Objective),
            Gap = Gap.Between(metrics.Objective, bound, scale),
        };
    }
}
