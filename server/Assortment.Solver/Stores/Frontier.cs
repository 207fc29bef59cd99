using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>The best list of one category with exactly <paramref name="KeptCount"/> SKUs.</summary>
/// <param name="Category">The category's position in the store.</param>
/// <param name="KeptCount">The length of the list.</param>
/// <param name="Solution">NotFound where time ran out before this count had a list or was ruled out.</param>
public sealed record FrontierPoint(int Category, int KeptCount, Solution Solution);

/// <summary>The best profit for each number of SKUs.</summary>
public static class Frontier
{
    /// <summary>
    /// Gives the points category by category, counts rising, without the counts that are proven to have no allowed
    /// list. All solves share the settings' deadline.
    /// </summary>
    public static IAsyncEnumerable<FrontierPoint> TraceAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        int parallelism,
        CancellationToken cancellationToken = default) =>
        Concurrently.ConcatAsync(
            store.Categories.Length,
            lookAhead: 1,
            (index, token) => TraceAsync(store.Categories[index], index, new(runner, settings, token), parallelism),
            cancellationToken);

    private static async IAsyncEnumerable<FrontierPoint> TraceAsync(
        CategoryProblem problem, int category, SolveContext context, int parallelism)
    {
        var shortest = await ShortestList.FindAsync(problem, context.Exploring);
        if (shortest.Solution.Status == SolveStatus.Infeasible)
        {
            yield break;
        }

        var count = shortest.LeastCount;
        var solutions = Concurrently.InOrderAsync(
            problem.Skus.Count(sku => sku.Listing != Listing.MustDelist) - count + 1,
            parallelism,
            async (offset, token) => await (context with { CancellationToken = token })
                .SolveAsync(problem with { KeptCount = CountRange.Exactly(shortest.LeastCount + offset) }),
            context.CancellationToken);
        await foreach (var solution in solutions)
        {
            if (solution.Status != SolveStatus.Infeasible)
            {
                yield return new FrontierPoint(category, count, solution);
            }

            count++;
        }
    }
}
