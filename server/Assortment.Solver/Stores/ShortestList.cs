using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>The search for the allowed list with the fewest SKUs.</summary>
/// <param name="Solution">Its status and list. Its objective is minus the number of SKUs kept.</param>
internal readonly record struct ShortestList(Solution Solution)
{
    // Far more than a bound on a count is off by, and far less than one SKU.
    private const double RoundingOfBound = 1e-3;

    /// <summary>No allowed list is shorter.</summary>
    public int LeastCount => Solution.Status == SolveStatus.Optimal
        ? Solution.Metrics.KeptCount
        : (int)Math.Max(0, Math.Ceiling(-(Solution.Bound ?? 0) - RoundingOfBound));

    public static async ValueTask<ShortestList> FindAsync(CategoryProblem problem, SolveContext context) =>
        new(await context.Exact.SolveAsync(problem with
        {
            Skus = [.. problem.Skus.Select(sku => sku with { UnitMargin = 0, KeepingCost = null })],
            Parameters = problem.Parameters with { SubstitutionRatio = 0, KeepingCost = 1 },
        }));
}
