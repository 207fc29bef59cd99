using Assortment.Solver.Model;

namespace Assortment.Solver.Solving;

/// <summary>
/// Decides where and when a category is solved. Analyses that need many solves ask it for each, so that their host
/// can share its threads fairly. It may be called again before an earlier solve has finished.
/// </summary>
public interface ISolveRunner
{
    ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken);
}
