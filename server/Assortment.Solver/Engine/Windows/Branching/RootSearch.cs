using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>Settles all that needs no CP-SAT, and leaves the rest in <see cref="SearchState.OpenCores"/>.</summary>
internal static class RootSearch
{
    public static void Run(SearchState search)
    {
        var root = search.Root;
        var hasRows = search.Constraints.Rows.Length > 0;

        // Groups are cheap to meet. Leaving them out first pays only under a cap, which rules out marginal gains.
        var isCapped = root.Count.Max < search.Problem.Skus.Length && root.Count.Min < root.Count.Max;
        if ((hasRows || (isCapped && search.Groups is not null)) && IsSettledWithoutRules(search, ref root))
        {
            return;
        }

        var windows = new WindowBranching(search, search.OpenCores);
        if (search.Judge.VolumeFloor == 0 && root.Kept.Units == 0)
        {
            windows.Explore(root with { Window = default, Bound = 0 });
        }

        if (root.Window.Low <= root.Window.High)
        {
            if (!hasRows && root.Count.Min <= 0 && root.Count.Max >= search.Problem.Skus.Length)
            {
                FixByDominance(search, ref root);
            }

            if (hasRows && AllOrNoneBranching.LeadersOf(search.Problem) is { Length: > 0 } leaders)
            {
                AllOrNoneBranching.Explore(search.Decisions, windows, root, leaders);
            }
            else
            {
                windows.Explore(root, isWholeRemainder: true);
            }
        }

        search.BoundRemainder(double.NegativeInfinity);
    }

    private static void FixByDominance(SearchState search, ref Node root)
    {
        var objective = search.Judge.Objective;
        MarginalGainFixing.Apply(search.Decisions, search.Groups, objective, ref root, search.Effort);
        UniformMargin.Apply(search.Problem, search.Decisions, search.Groups, objective.DirectShare, ref root);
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
            search.Judge.Offer(root, relaxed.Incumbent.Keep);
            root.ReferenceMargin = relaxed.Judge.BestTotals.Margin;
        }

        root.Bound = Math.Min(root.Bound, solution.Bound ?? double.NegativeInfinity);
        search.BoundRemainder(root.Bound);
        return search.Incumbent.TryPrune(root.Bound);
    }
}
