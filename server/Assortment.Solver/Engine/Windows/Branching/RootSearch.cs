using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>Settles all that needs no CP-SAT, and leaves the rest in <see cref="SearchState.OpenCores"/>.</summary>
internal static class RootSearch
{
    public static void Run(SearchState search)
    {
        var root = search.Root;
        if (search.Rows.Length > 0 && IsSettledWithoutRules(search, ref root))
        {
            return;
        }

        var windows = new WindowBranching(search, search.OpenCores);
        if (search.VolumeFloor == 0 && root.Kept.Units == 0)
        {
            windows.Explore(root with { Window = default, Bound = 0 });
        }

        if (root.Window.Low <= root.Window.High)
        {
            if (search.MayChangeAnySku)
            {
                MarginalGainFixing.Apply(search, ref root);
                UniformMargin.Apply(search, ref root);
            }

            if (search.Rows.Length > 0 && GroupBranching.LeadersOf(search.Problem) is { Length: > 0 } leaders)
            {
                GroupBranching.Explore(search, windows, root, leaders);
            }
            else
            {
                windows.Explore(root, isWholeRemainder: true);
            }
        }

        search.BoundRemainder(double.NegativeInfinity);
    }

    // Rules only take lists away, so the optimum without them is a bound, found in microseconds. Often it meets them.
    private static bool IsSettledWithoutRules(SearchState search, ref Node root)
    {
        var problem = search.Problem with { Rules = [], KeptCount = root.Count };
        using var relaxed = new SearchState(problem, search.Settings, search.Effort, onProgress: null);
        Run(relaxed);
        var solution = relaxed.ToSolution();
        if (solution.HasList)
        {
            search.Offer(root, relaxed.Incumbent.Keep);
            root.ReferenceMargin = relaxed.BestTotals.Margin;
        }

        root.Bound = Math.Min(root.Bound, solution.Bound ?? double.NegativeInfinity);
        search.BoundRemainder(root.Bound);
        return search.Incumbent.TryPrune(root.Bound);
    }
}
