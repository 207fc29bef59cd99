using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>Keeps a group's free SKUs where its floor needs them all, and delists them where its cap is full.</summary>
internal readonly struct GroupPropagation(NodeGroups groups) : IFixingRule
{
    /// <summary>Loads the node and narrows its count to what the quotas add up to. False if it has no list.</summary>
    public static bool TryLoad(NodeGroups groups, ref Node node)
    {
        groups.Load(node);
        int least = node.Kept.Count, most = node.Kept.Count;
        foreach (ref readonly var quota in groups.Quotas)
        {
            if (quota.Least > quota.Most)
            {
                return false;
            }

            least += quota.Least;
            most += quota.Most;
        }

        node.Count = node.Count.Intersect(new CountRange(least, most));
        return node.Count.Min <= node.Count.Max;
    }

    /// <summary>Returns how many SKUs it fixed in the loaded node.</summary>
    public static int Apply(Decisions decisions, NodeGroups groups, ref Node node) =>
        groups.AnyBinds ? decisions.Fix(ref node, new GroupPropagation(groups)) : 0;

    public Listing Decide(in Candidate sku)
    {
        var quota = groups.QuotaOf(sku);
        return quota.Least == quota.Free ? Listing.MustKeep : quota.Most == 0 ? Listing.MustDelist : Listing.Free;
    }
}
