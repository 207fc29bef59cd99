using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// The points of a running sweep that may still imply others. Each waits for its anchors and solves only the
/// categories that they leave open, so the answers do not depend on which solve ends first.
/// </summary>
internal sealed class SweepWindow(Sweep sweep, SolveSettings settings, PacedRunner runner)
{
    private const int BytesPerBlock = 8 << 20;
    private const int BytesPerOutcome = 400;

    // A collection of the young generation has to move the whole window, and every call in the process waits for it.
    private const int LargestBlock = 256;

    // Two anchors, and one point between them.
    private const int SmallestBlock = 3;

    private readonly SweepGrid grid = new(sweep.Axes, BlockSizeFor(sweep.Store));
    private readonly Dictionary<int, Task<StoreSolution>> points = [];

    public int Total => grid.Count;

    /// <summary>Call it for one point after another, and from one thread at a time.</summary>
    public Task<StoreSolution> AdvanceTo(int index, CancellationToken cancellationToken)
    {
        points.Remove(index - grid.BlockSize);
        return Start(index, cancellationToken);
    }

    public async Task WhenIdleAsync() =>
        await Task.WhenAll(points.Values.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static int BlockSizeFor(StoreProblem store) => (int)Math.Clamp(
        BytesPerBlock / (1 + store.Categories.Sum(category => (long)category.Skus.Length + BytesPerOutcome)),
        SmallestBlock,
        LargestBlock);

    private Task<StoreSolution> Start(int index, CancellationToken cancellationToken)
    {
        if (!points.TryGetValue(index, out var point))
        {
            var anchors = new List<Anchors>();
            foreach (var (parameter, first, second) in grid.AnchorsOf(index))
            {
                if (first >= sweep.StartIndex)
                {
                    anchors.Add(new(parameter, Start(first, cancellationToken), Start(second, cancellationToken)));
                }
            }

            point = AnswerAsync(index, anchors, cancellationToken);
            points[index] = point;
        }

        return point;
    }

    private async Task<StoreSolution> AnswerAsync(int index, List<Anchors> anchors, CancellationToken cancellationToken)
    {
        var store = sweep.Store with
        {
            Categories =
            [
                .. sweep.Store.Categories.Select(category =>
                    category with { Parameters = sweep.ParametersAt(index, category.Parameters) }),
            ],
        };
        var implied = new CategoryOutcome?[store.Categories.Length];
        foreach (var (parameter, first, second) in anchors)
        {
            var implication = new Implication(parameter, await first, await second);
            if (!store.IsCapped)
            {
                for (var category = 0; category < implied.Length; category++)
                {
                    implied[category] ??=
                        implication.ForCategory(category, store.Categories[category], settings.RelativeGap);
                }
            }
            else if (implication.ForCappedStore(store, settings.RelativeGap) is { } solution)
            {
                return solution;
            }
        }

        return Array.IndexOf(implied, null) < 0
            ? new StoreSolution([.. implied.OfType<CategoryOutcome>()])
            : await runner.StartWhenIdleAsync(() => SolveAsync(store, implied, cancellationToken), cancellationToken);
    }

    private async ValueTask<StoreSolution> SolveAsync(
        StoreProblem store, CategoryOutcome?[] implied, CancellationToken cancellationToken)
    {
        var solver = new SolveContext(runner, settings, cancellationToken).Within(sweep.TimeLimit);
        return store.IsCapped
            ? await CapSolver.SolveAsync(store, solver, observer: null)
            : new StoreSolution(await Concurrently.AllAsync(implied.Length, async category =>
                implied[category] ?? await StoreSolver.SolveCategoryAsync(store, category, solver, observer: null)));
    }

    private sealed record Anchors(Parameter Parameter, Task<StoreSolution> First, Task<StoreSolution> Second);
}
