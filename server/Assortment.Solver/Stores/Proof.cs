using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>Judges a list against a bound that came from other solves.</summary>
internal static class Proof
{
    public static bool Closes(double objective, double bound, double scale, double relativeGap) =>
        bound - objective <= Math.Max(relativeGap * Gap.Denominator(objective, scale), Gap.Noise(objective, scale));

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
