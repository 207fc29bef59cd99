using Assortment.Solver;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>
/// <see cref="CategorySolver"/> as a service, so that a test can hold a solve for as long as it needs.
/// </summary>
internal interface ICategorySolver
{
    Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings);

    Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken);
}

internal sealed class ExactSolver : ICategorySolver
{
    public Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings) =>
        CategorySolver.TrySolveQuickly(problem, settings);

    public Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken) => CategorySolver.Solve(problem, settings, onProgress, cancellationToken);
}
