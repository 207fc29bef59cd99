using Assortment.Solver.Engine.Flips;
using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver;

/// <summary>Finds the best list of a <see cref="CategoryProblem"/> and proves it, on the calling thread.</summary>
public static class CategorySolver
{
    /// <summary>The same problem and settings give the same list, unless time runs out.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="settings">How, and until when.</param>
    /// <param name="onProgress">
    /// Hears of better lists and bounds, unthrottled and possibly under a native lock, so it must be quick.
    /// </param>
    /// <param name="cancellationToken">Ends the solve with an <see cref="OperationCanceledException"/>.</param>
    public static Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var effort = new Effort(settings.Deadline, cancellationToken);

        // SCIP works to tolerances of about 1e-6, and can be misled when magnitudes differ widely. So its list only
        // seeds the search, which has the last word on "optimal" and "infeasible".
        Func<bool[]?>? findFirstList = settings.Method == SolveMethod.PaperMilp
            ? () => PaperMilp.Solve(problem, "SCIP", settings.RelativeGap, effort).List
            : null;
        return Search(problem, settings, effort, findFirstList, onProgress);
    }

    /// <summary>
    /// What <see cref="Solve"/> returns, if that takes about a millisecond and no OR-Tools; else null.
    /// </summary>
    public static Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings)
    {
        if (settings.Method == SolveMethod.PaperMilp
            || !Effort.CouldBeQuick(problem)
            || (!problem.IsPapersModel && !FlipSearch.CouldBeQuick(problem)))
        {
            return null;
        }

        var effort = Effort.Quick();
        var solution = Search(problem, settings, effort, findFirstList: null, onProgress: null);
        return effort.IsSpent ? null : solution;
    }

    private static Solution Search(
        CategoryProblem problem,
        SolveSettings settings,
        Effort effort,
        Func<bool[]?>? findFirstList,
        Action<SolveProgress>? onProgress) => problem.IsPapersModel
        ? WindowSearch.Solve(problem, settings, effort, findFirstList, onProgress)
        : FlipSearch.Solve(problem, settings, effort, findFirstList, onProgress);
}
