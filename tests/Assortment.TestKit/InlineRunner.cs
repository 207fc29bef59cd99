using Assortment.Solver;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.TestKit;

/// <summary>Does all of a chain's work on the calling thread.</summary>
public sealed class InlineRunner(Action<SolveProgress>? onProgress = null) : IChainRunner
{
    public static ChainSolution Solve(
        ChainCategory category, SolveSettings? settings = null, Action<SolveProgress>? onProgress = null) =>
        ChainSolver.SolveAsync(category, settings ?? new(), new InlineRunner(), onProgress).AsTask().Result;

    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
        new(CategorySolver.Solve(problem, settings, onProgress, cancellationToken));

    public ISolveRunner Reporting(Action<SolveProgress> onProgress) => new InlineRunner(onProgress);

    public ValueTask RunAsync(Action work, CancellationToken cancellationToken)
    {
        work();
        return ValueTask.CompletedTask;
    }
}
