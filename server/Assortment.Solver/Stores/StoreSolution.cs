using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>The answer for one category of a store.</summary>
/// <param name="Index">The category's position in the store.</param>
/// <param name="Problem">As solved: in a sweep, it has the parameters of the grid point.</param>
/// <param name="Solution">Under a cap on the store, its bound holds for lists that are no longer than its own.</param>
public sealed record CategoryOutcome(int Index, CategoryProblem Problem, Solution Solution)
{
    /// <summary>Set exactly when the category is infeasible.</summary>
    public Conflict? Conflict { get; init; }
}

/// <summary>The answer for a whole store.</summary>
public sealed record StoreSolution
{
    internal StoreSolution(ImmutableArray<CategoryOutcome> categories)
    {
        Categories = categories;
        Bound = 0;
        foreach (var (_, _, solution) in categories)
        {
            Status = solution.Status > Status ? solution.Status : Status;
            Metrics += solution.Metrics;
            Bound += solution.Bound;
        }
    }

    /// <summary>In the store's order.</summary>
    public ImmutableArray<CategoryOutcome> Categories { get; }

    /// <summary>The weakest of the categories'.</summary>
    public SolveStatus Status { get; }

    /// <summary>Summed over the categories that have a list.</summary>
    public Metrics Metrics { get; }

    /// <summary>No allowed choice of lists earns more. Null when infeasible.</summary>
    public double? Bound { get; internal init; }

    /// <summary>Set where the cap is below what the categories need.</summary>
    public Conflict? Conflict { get; internal init; }

    /// <summary>With <see cref="Conflict"/>, the smallest cap that works, unless time ran out first.</summary>
    public int? SmallestCap { get; internal init; }
}
