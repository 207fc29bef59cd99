using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// A short branch and bound on a core without rules, with every reduction in each branch. It closes the gaps that
/// enumeration sees too late: those owed to a fraction in the count, or to a fraction of one large SKU.
/// </summary>
internal static class CoreBranching
{
    /// <summary>
    /// Returns a bound on what is left of the core. Unfinished branches are dropped, since CP-SAT does better on the
    /// whole core than on each of them.
    /// </summary>
    public static double Run(SearchState search, Node core, int maxBranchings)
    {
        var (whole, branches) = (SavedNode.Of(search, core), new OpenCores());
        var windows = new WindowBranching(search, branches);
        if (windows.TryRelax(ref core, out _))
        {
            var below = (int)Math.Floor(windows.Bounds.Live[0].RelaxedCount + 1e-6);
            windows.Explore(core with { Count = core.Count.Intersect(new CountRange(below + 1, int.MaxValue)) });
            windows.Explore(core with { Count = core.Count.Intersect(new CountRange(0, below)) });
        }

        var branchingsLeft = maxBranchings;
        while (branchingsLeft-- > 0 && branches.TakeNext(search.Effort, search.Incumbent) is { } saved)
        {
            var node = saved.Restore(search);
            VolumeLattice.Narrow(search, ref node);
            if (windows.TryRelax(ref node, out _))
            {
                BranchOnSku(search, windows, node);
            }
        }

        whole.Restore(search);
        return branches.Bound;
    }

    // The largest of the SKUs about which the relaxation is all but indifferent.
    private static void BranchOnSku(SearchState search, WindowBranching windows, in Node node)
    {
        var relaxation = windows.Bounds.Live[0];
        var negligible = (relaxation.Bound - search.Incumbent.Objective) / 100;
        var chosen = search.Free(node).ToArray().MaxBy(sku => sku.Units / (relaxation.LossOf(sku) + negligible));
        FixOne.Branch(search, node, chosen.Sku, branch => windows.Explore(branch));
    }
}
