using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// A short branch and bound on a core without rows, with every reduction in each branch. It closes the gaps that
/// enumeration sees too late: those owed to a fraction in the count, or to a fraction of one large SKU.
/// </summary>
internal static class CoreBranching
{
    private const double NearlyWhole = 1e-6;
    private const double NegligibleShareOfGap = 0.01;

    /// <summary>
    /// Returns a bound on what is left of the core. Unfinished branches are dropped, since CP-SAT does better on the
    /// whole core than on each of them.
    /// </summary>
    public static double Run(SearchState search, Node core, int maxBranchings)
    {
        var decisions = search.Decisions;
        var whole = SavedNode.Of(decisions, core);
        var branches = new OpenCores();
        var windows = new WindowBranching(search, branches);
        if (windows.TryRelax(ref core, out _))
        {
            var below = (int)Math.Floor(windows.Bounds.Live[0].RelaxedCount + NearlyWhole);
            windows.Explore(core with { Count = core.Count.Intersect(new CountRange(below + 1, int.MaxValue)) });
            windows.Explore(core with { Count = core.Count.Intersect(new CountRange(0, below)) });
        }

        for (var done = 0; done < maxBranchings && branches.TakeNext(search.Effort, search.Incumbent) is { } saved;
            done++)
        {
            var node = saved.Restore(decisions);
            VolumeLattice.Narrow(decisions, ref node);
            if (windows.TryRelax(ref node, out _))
            {
                BranchOnSku(decisions, search.Incumbent.Objective, windows, node);
            }
        }

        whole.Restore(decisions);
        return branches.Bound;
    }

    // The largest of the SKUs about which the relaxation is all but indifferent.
    private static void BranchOnSku(Decisions decisions, double toBeat, WindowBranching windows, in Node node)
    {
        var relaxation = windows.Bounds.Live[0];
        var negligible = (relaxation.Bound - toBeat) * NegligibleShareOfGap;
        var chosen = decisions.Free(node).ToArray().MaxBy(sku => sku.Units / (relaxation.LossOf(sku) + negligible));
        FixOne.Branch(decisions, node, chosen.Sku, branch => windows.Explore(branch));
    }
}
