using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Cores;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows;

/// <summary>The search over windows of kept volume, for one store under the paper's model.</summary>
internal static class WindowSearch
{
    /// <param name="problem">What to solve.</param>
    /// <param name="settings">How.</param>
    /// <param name="effort">Until when.</param>
    /// <param name="findFirstList">Another method, whose list need not be allowed.</param>
    /// <param name="onProgress">Hears of each better list and bound.</param>
    public static Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Effort effort,
        Func<bool[]?>? findFirstList,
        Action<SolveProgress>? onProgress)
    {
        using var search = new SearchState(problem, settings, effort, onProgress);
        if (findFirstList is not null)
        {
            search.Certificate.ReportProgress();
            if (findFirstList() is { } firstList)
            {
                search.Judge.Offer(search.Root, firstList);
            }
        }

        RootSearch.Run(search);
        if (effort.IsQuick && search.OpenCores.Count > 0)
        {
            effort.Stop();
        }

        CoreSolver.Run(search);
        return search.ToSolution();
    }
}
