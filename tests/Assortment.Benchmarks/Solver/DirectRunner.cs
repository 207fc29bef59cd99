using Assortment.Solver;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Benchmarks.Solver;

/// <summary>Runs every solve of an analysis on the calling thread.</summary>
internal sealed class DirectRunner : ISolveRunner
{
    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
        new(CategorySolver.Solve(problem, settings, cancellationToken: cancellationToken));
}
