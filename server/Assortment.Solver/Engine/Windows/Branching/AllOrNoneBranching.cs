using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// A relaxation can keep a fraction of an all-or-none group, which makes its bound useless if the group is a large
/// part of the category. So the largest groups are decided first, both ways; propagation spreads each decision.
/// </summary>
internal static class AllOrNoneBranching
{
    private const int MaxGroups = 5;
    private const int LeastSize = 4;
    private const double LeastShare = 0.05;

    /// <summary>One free SKU for each group that is worth deciding first.</summary>
    public static int[] LeadersOf(CategoryProblem problem) =>
    [
        .. problem.Rules.OfType<AllOrNoneRule>()
            .Select(group => group.Skus)
            .Where(skus => skus.Length >= Math.Max(LeastSize, LeastShare * problem.Skus.Length)
                && skus.All(sku => problem.Skus[sku].Listing == Listing.Free))
            .OrderByDescending(skus => skus.Length)
            .Select(skus => skus[0])
            .Distinct()
            .Take(MaxGroups),
    ];

    public static void Explore(Decisions decisions, WindowBranching windows, in Node node, int[] leaders)
    {
        if (leaders is [var leader, .. var others])
        {
            FixOne.Branch(decisions, node, leader, branch => Explore(decisions, windows, branch, others));
        }
        else
        {
            windows.Explore(node);
        }
    }
}
