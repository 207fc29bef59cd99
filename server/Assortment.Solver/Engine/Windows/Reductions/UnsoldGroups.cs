using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Where a group's free SKUs are all unsold and cost the same, any of them can fill its floor, and no bound tells
/// them apart. So the first ones fill it. This holds only where no row can tell them apart either.
/// </summary>
internal readonly struct UnsoldGroups(int[] groupOf, int[] toKeep) : IFixingRule
{
    /// <summary>Returns how many SKUs it fixed in the loaded node.</summary>
    public static int Apply(Decisions decisions, NodeGroups groups, ref Node node)
    {
        var toKeep = new int[groups.Quotas.Length];
        var costs = new double?[toKeep.Length];
        foreach (ref readonly var sku in decisions.Free(node))
        {
            var group = groups.GroupOf[sku.Sku];
            if (costs[group] is null)
            {
                costs[group] = sku.Cost;
                toKeep[group] = groups.Quotas[group].Least;
            }

            toKeep[group] = sku.Units == 0 && sku.Cost == costs[group] ? toKeep[group] : 0;
        }

        return toKeep.ContainsAnyExcept(0) ? decisions.Fix(ref node, new UnsoldGroups(groups.GroupOf, toKeep)) : 0;
    }

    public Listing Decide(in Candidate sku)
    {
        ref var left = ref toKeep[groupOf[sku.Sku]];
        left--;
        return left >= 0 ? Listing.MustKeep : Listing.Free;
    }
}
