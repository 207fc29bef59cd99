using System.Diagnostics;
using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Cores;
using Assortment.Solver.Engine.Windows.Nodes;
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
        var started = Stopwatch.GetTimestamp();
        cancellationToken.ThrowIfCancellationRequested();
        var effort = new Effort(settings.Deadline, cancellationToken);
        using var search = new SearchState(problem, settings, effort, onProgress);
        if (settings.Method == SolveMethod.PaperMilp)
        {
            // SCIP works to tolerances of about 1e-6, and can be misled when magnitudes differ widely. So its list
            // only seeds the search below, which has the last word on "optimal" and "infeasible".
            search.ReportProgress();
            using var milp = new PaperMilp(search, "SCIP");
            milp.Solve();
        }

        RootSearch.Run(search);
        CoreSolver.Run(search);
        return search.ToSolution(Stopwatch.GetElapsedTime(started));
    }

    /// <summary>
    /// What <see cref="Solve"/> returns, if that takes about a millisecond and no OR-Tools; else null.
    /// </summary>
    public static Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings)
    {
        if (settings.Method == SolveMethod.PaperMilp || !Effort.CouldBeQuick(problem))
        {
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        using var search = new SearchState(problem, settings, Effort.Quick(), onProgress: null);
        RootSearch.Run(search);
        return search.Effort.IsSpent || search.OpenCores.Count > 0
            ? null
            : search.ToSolution(Stopwatch.GetElapsedTime(started));
    }
}
