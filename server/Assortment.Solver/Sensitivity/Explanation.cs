using System.Collections.Immutable;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>Why a category's list is the best, and how far the parameters may move before it is not.</summary>
public sealed record Explanation(CategoryOutcome Outcome)
{
    /// <summary>One per SKU; empty without a list.</summary>
    public ImmutableArray<Reversal> Reversals { get; init; } = [];

    /// <summary>The list is proven optimal in here, all else equal. Null unless it is optimal to begin with.</summary>
    public Interval? KeepingCostRange { get; init; }

    /// <inheritdoc cref="KeepingCostRange"/>
    public Interval? SubstitutionRatioRange { get; init; }

    /// <summary>The same for d. A lower end above 0 is the B of a better list, and lies outside the range.</summary>
    public Interval? MinConservationRatioRange { get; init; }

    /// <summary>False without ranges, and where time ran out, so that they may be narrower than the truth.</summary>
    public bool RangesComplete { get; init; }
}

/// <summary>What it costs to reverse the decision on one SKU, once the rest is optimised again.</summary>
/// <param name="Status">
/// Optimal: the loss is exact. Feasible: it is at most that. Infeasible: no allowed list reverses the decision.
/// NotFound: time ran out.
/// </param>
/// <param name="Loss">Null where no list with the reversal is known.</param>
public readonly record struct Reversal(SolveStatus Status, double? Loss);
