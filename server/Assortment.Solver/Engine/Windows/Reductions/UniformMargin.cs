using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Proposition 3. With one margin p, Z = s*Q*p + the sum of (1 - s)*p*q - c over the kept SKUs. If p is not negative
/// and the costs are equal, a larger SKU is better in both profit and volume. So each group fills its floor with its
/// largest and drops its smallest beyond its cap, and of the rest the optimum keeps the largest: all that gain, and
/// then as many as d needs. Rows and a limit on the whole count make it unsound.
/// </summary>
internal static class UniformMargin
{
    public static void Apply(
        CategoryProblem problem, Decisions decisions, NodeGroups? groups, double directShare, ref Node node)
    {
        var free = decisions.Free(node);
        if (free.IsEmpty || !Holds(problem, free))
        {
            return;
        }

        free.Sort(static (left, right) => (right.Units, left.Sku).CompareTo((left.Units, right.Sku)));
        if (groups is not null)
        {
            groups.Load(node);
            decisions.Fix(ref node, new FillQuotas(groups, new int[groups.Quotas.Length]));
        }

        foreach (var sku in decisions.Free(node))
        {
            var isKept = node.Kept.Units < node.Window.Low || directShare * sku.Value >= sku.Cost;
            decisions.Keep[sku.Sku] = isKept;
            if (isKept)
            {
                node.Kept = node.Kept.Plus(sku);
            }
        }

        node.FreeCount = 0;
    }

    private static bool Holds(CategoryProblem problem, ReadOnlySpan<Candidate> free)
    {
        var margin = problem.Skus[free[0].Sku].UnitMargin;
        foreach (ref readonly var sku in problem.Skus.AsSpan())
        {
            if (sku.UnitMargin != margin && sku.Units > 0 && sku.Listing != Listing.MustDelist)
            {
                return false;
            }
        }

        foreach (ref readonly var sku in free)
        {
            if (sku.Cost != free[0].Cost)
            {
                return false;
            }
        }

        return margin >= 0;
    }

    /// <summary>It meets the SKUs largest first, and fixing leaves the free ones in that order.</summary>
    private readonly struct FillQuotas(NodeGroups groups, int[] ranks) : IFixingRule
    {
        public Listing Decide(in Candidate sku)
        {
            var group = groups.GroupOf[sku.Sku];
            var rank = ranks[group]++;
            return rank < groups.Quotas[group].Least ? Listing.MustKeep
                : rank >= groups.Quotas[group].Most ? Listing.MustDelist
                : Listing.Free;
        }
    }
}
