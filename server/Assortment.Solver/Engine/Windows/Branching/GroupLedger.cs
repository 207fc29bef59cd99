using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>Follows the count in each group while SKUs are flipped, and says what a flip costs there.</summary>
internal sealed class GroupLedger(NodeGroups groups)
{
    private readonly int[] counts = new int[groups.Quotas.Length];
    private readonly int[] firstAdditions = new int[groups.Quotas.Length];
    private readonly int[] firstRemovals = new int[groups.Quotas.Length];
    private double[] prices = [];

    /// <summary>Starts at the loaded node's relaxed solution, and chains each group's flips in order.</summary>
    public void Open(ReadOnlySpan<Candidate> free, Relaxation relaxation, FlipList additions, FlipList removals)
    {
        prices = relaxation.GroupPrices;
        Array.Clear(counts);
        foreach (ref readonly var sku in free)
        {
            counts[groups.GroupOf[sku.Sku]] += relaxation.Keep[sku.Sku] ? 1 : 0;
        }

        Chain(additions, firstAdditions);
        Chain(removals, firstRemovals);
    }

    /// <summary>The position of the group's first flip in that direction, or -1.</summary>
    public int FirstFlipOf(int group, int direction) => direction > 0 ? firstAdditions[group] : firstRemovals[group];

    public void Record(int group, int direction) => counts[group] += direction;

    /// <summary>
    /// What the flip just recorded loses unless an opposite one in its group undoes it: the price of the slack that it
    /// leaves, or infinity if it breaks the quota.
    /// </summary>
    public double CostOfLeaving(int group, int direction) =>
        counts[group] < groups.Quotas[group].Least || counts[group] > groups.Quotas[group].Most
            ? double.PositiveInfinity
            : prices[group] * direction;

    private void Chain(FlipList flips, int[] firsts)
    {
        Array.Fill(firsts, -1);
        for (var index = flips.Count - 1; index >= 0; index--)
        {
            ref var flip = ref flips.Items[index];
            var group = groups.GroupOf[flip.Sku];
            flip.Group = groups.Quotas[group].Binds || prices[group] != 0 ? group : CountGroups.None;
            flip.NextInGroup = firsts[group];
            firsts[group] = index;
        }
    }
}
