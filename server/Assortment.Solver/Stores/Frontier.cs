using System.Runtime.CompilerServices;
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
    /// list. All solves share the settings' deadline, the easy ones first.
    /// </summary>
    public static async IAsyncEnumerable<FrontierPoint> TraceAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        int parallelism,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var tracer = new FrontierTracer(store, new SolveContext(runner, settings, cancellationToken), parallelism);
        await foreach (var point in tracer.TraceAsync())
        {
            yield return point;
        }
    }
}
