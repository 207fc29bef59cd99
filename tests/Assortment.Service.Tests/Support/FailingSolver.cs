using Assortment.Server.Scheduling;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Service.Tests.Support;

/// <summary>Solves a small category by the default method, and throws for any other.</summary>
internal sealed class FailingSolver(Exception failure) : ICategorySolver
{
    public Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings) =>
        settings.Method == SolveMethod.Auto ? new ExactSolver().TrySolveQuickly(problem, settings) : null;

    public Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken) => throw failure;
}
