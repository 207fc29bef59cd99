using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>The answer for one category of a store.</summary>
/// <param name="Index">The category's position in the store.</param>
/// <param name="Problem">As solved: in a sweep, it has the parameters of the grid point.</param>
/// <param name="Solution">Its list and proof.</param>
public sealed record CategoryOutcome(int Index, CategoryProblem Problem, Solution Solution);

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
}
