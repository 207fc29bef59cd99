using Assortment.Solver.Solving;
using Assortment.Solver.Streaming;

namespace Assortment.Solver.Stores;

/// <summary>Solves the categories of a store side by side.</summary>
public static class StoreSolver
{
    /// <summary>Completes synchronously when the runner does. All solves share the settings' deadline.</summary>
    public static async ValueTask<StoreSolution> SolveAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        IStoreObserver? observer = null,
        CancellationToken cancellationToken = default) =>
        new(await Concurrently.AllAsync(store.Categories.Length, async index =>
        {
            var problem = store.Categories[index];
            var solution = await (observer?.RunnerFor(index) ?? runner).SolveAsync(problem, settings, cancellationToken);
            var outcome = new CategoryOutcome(index, problem, solution);
            observer?.OnResult(outcome);
            return outcome;
        }));
}
