using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>The answer for one category of a chain.</summary>
public sealed record ChainSolution
{
    /// <summary>
    /// Optimal only if the grouping of the stores is proven too. So it can be Feasible, or NotFound, with time to
    /// spare; see <see cref="RanOutOfTime"/>.
    /// </summary>
    public required SolveStatus Status { get; init; }

    /// <summary>
    /// Each store is in exactly one. They are in the order of their first stores; none without an answer.
    /// </summary>
    public ImmutableArray<ChainRange> Ranges { get; init; } = [];

    /// <summary>
    /// Over all stores, with the ranges' costs among the keeping costs. The initial figures are those of one range
    /// with every product, whatever the number of ranges.
    /// </summary>
    public Metrics Metrics { get; init; }

    /// <summary>No allowed grouping and ranges earn more. Null when infeasible.</summary>
    public double? Bound { get; init; }

    /// <summary>Null without ranges.</summary>
    public double? Gap { get; init; }

    /// <summary>
    /// What the stores earn with a list each, and no cost or rule of a range. Null unless all those are proven.
    /// </summary>
    public double? SeparateObjective { get; init; }

    /// <summary>Set exactly when the category is infeasible.</summary>
    public ChainConflict? Conflict { get; init; }

    /// <summary>Whether more time might have given another answer.</summary>
    public bool RanOutOfTime { get; init; }

    public SolveStats Stats { get; init; }
}

/// <summary>One range, and the stores that follow it.</summary>
/// <param name="Products">Those that its stores have, by position in the category's products.</param>
/// <param name="Solution">Over those products. It is optimal if no other range serves these stores better.</param>
/// <param name="Stores">In the category's order.</param>
public sealed record ChainRange(ImmutableArray<int> Products, Solution Solution, ImmutableArray<RangeStore> Stores);

/// <summary>What a store keeps and earns under its range.</summary>
/// <param name="Index">Its position among the category's stores.</param>
/// <param name="Keep">One flag for each of its own SKUs.</param>
/// <param name="Metrics">Those of that list.</param>
public sealed record RangeStore(int Index, ImmutableArray<bool> Keep, Metrics Metrics);

/// <summary>Requirements of some stores, and of the ranges, that are proven not to hold together.</summary>
public sealed record ChainConflict(Conflict Requirements, ImmutableArray<string> StoreIds);
