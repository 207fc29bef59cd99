using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>Solves the categories of a store side by side, and finds the conflict in each infeasible one.</summary>
public static class StoreSolver
{
    /// <summary>Completes synchronously when the runner does. All solves share the settings' deadline.</summary>
    public static async ValueTask<StoreSolution> SolveAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        IStoreObserver? observer = null,
        CancellationToken cancellationToken = default)
    {
        var context = new SolveContext(runner, settings, cancellationToken);
        return store.IsCapped
            ? await CapSolver.SolveAsync(store, context, observer)
            : new StoreSolution(await Concurrently.AllAsync(
                store.Categories.Length, index => SolveCategoryAsync(store, index, context, observer)));
    }

    internal static async ValueTask<CategoryOutcome> SolveCategoryAsync(
        StoreProblem store, int index, SolveContext context, IStoreObserver? observer)
    {
        var problem = store.Categories[index];
        var watched = context with { Runner = observer?.RunnerFor(index) ?? context.Runner };
        var outcome = await OutcomeAsync(index, problem, await watched.SolveAsync(problem), context);
        observer?.OnResult(outcome);
        return outcome;
    }

    /// <summary>Adds the conflict, if the category is infeasible.</summary>
    internal static async ValueTask<CategoryOutcome> OutcomeAsync(
        int index, CategoryProblem problem, Solution solution, SolveContext context) => new(index, problem, solution)
        {
            Conflict = solution.Status == SolveStatus.Infeasible
                ? await new ConflictFinder(problem, context).FindAsync()
                : null,
        };
}
