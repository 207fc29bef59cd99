using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// At a given price on volume, picks the best SKUs within the quotas of the groups and the range of the count. Each
/// group keeps its best up to its floor and drops its worst beyond its cap; all the others then compete for the count.
/// The groups are disjoint and lie within the whole, so this greedy choice is exact, and it takes linear time.
/// </summary>
internal sealed class GroupSelection(NodeGroups groups, RentedBuffers buffers, int skuCount)
{
    // The free SKUs, group by group. An exchange has one unit, a position in here, and minus a gain as its loss.
    private readonly Candidate[] members = buffers.Rent<Candidate>(skuCount);
    private readonly Exchange[] ranked = buffers.Rent<Exchange>(skuCount);
    private readonly Exchange[] contested = buffers.Rent<Exchange>(skuCount);
    private readonly int[] ends = new int[groups.Quotas.Length];
    private int freeCount;

    /// <summary>The price per kept SKU at which the last selection is best with no limit on the count.</summary>
    public double CountPrice { get; private set; }

    /// <summary>Takes the free SKUs of the node that the groups have loaded.</summary>
    public void Arrange(ReadOnlySpan<Candidate> free)
    {
        freeCount = 0;
        for (var group = 0; group < ends.Length; group++)
        {
            ends[group] = freeCount;
            freeCount += groups.Quotas[group].Free;
        }

        foreach (ref readonly var sku in free)
        {
            members[ends[groups.GroupOf[sku.Sku]]++] = sku;
        }
    }

    /// <summary>Writes the choice into <paramref name="keep"/>, by SKU. Returns its totals and its weight.</summary>
    public (Totals List, double Weight) Select(in Node node, double[] weights, double volumePrice, bool[] keep)
    {
        for (var position = 0; position < freeCount; position++)
        {
            ref readonly var sku = ref members[position];
            ranked[position] = new Exchange(-(weights[sku.Sku] + volumePrice * sku.Units), 1, position);
            keep[sku.Sku] = false;
        }

        var (sureCount, contestedCount) = FillFloors(keep);
        var taken = node.Kept.Count + sureCount;
        FillCount(contested.AsSpan(0, contestedCount), node.Count.Min - taken, node.Count.Max - taken, keep);

        var list = node.Kept;
        var weight = 0.0;
        foreach (ref readonly var sku in members.AsSpan(0, freeCount))
        {
            if (keep[sku.Sku])
            {
                list = list.Plus(sku);
                weight += weights[sku.Sku];
            }
        }

        return (list, weight);
    }

    /// <summary>The price nearest to 0, per kept SKU of the group, at which the selection needs no quota.</summary>
    public double PriceOf(int group)
    {
        var quota = groups.Quotas[group];
        var start = ends[group] - quota.Free;
        var worstKept = quota.HasFloor ? CountPrice - ranked[start + quota.Least - 1].LossPerUnit : 0;
        var bestDropped = quota.HasCap ? CountPrice - ranked[start + quota.Most].LossPerUnit : 0;
        return worstKept < 0 ? -worstKept : bestDropped > 0 ? -bestDropped : 0;
    }

    // Leaves the exchange of this rank in its place, with the better ones before it.
    private static void Rank(Span<Exchange> exchanges, int rank)
    {
        if (rank > 0)
        {
            WeightedSelection.Cover(exchanges, rank + 1);
            return;
        }

        var best = 0;
        for (var index = 1; index < exchanges.Length; index++)
        {
            best = exchanges[index].LossPerUnit < exchanges[best].LossPerUnit ? index : best;
        }

        (exchanges[0], exchanges[best]) = (exchanges[best], exchanges[0]);
    }

    private (int Sure, int Contested) FillFloors(bool[] keep)
    {
        int sureCount = 0, contestedCount = 0, start = 0;
        foreach (ref readonly var quota in groups.Quotas)
        {
            var group = ranked.AsSpan(start, quota.Free);
            start += quota.Free;
            if (quota.HasCap)
            {
                Rank(group, quota.Most);
            }

            if (quota.HasFloor)
            {
                Rank(group[..quota.Most], quota.Least - 1);
                Keep(group[..quota.Least], keep);
                sureCount += quota.Least;
            }

            for (var rank = quota.Least; rank < quota.Most; rank++)
            {
                contested[contestedCount++] = group[rank];
            }
        }

        return (sureCount, contestedCount);
    }

    private void FillCount(Span<Exchange> rivals, int least, int most, bool[] keep)
    {
        var gaining = 0;
        foreach (ref readonly var rival in rivals)
        {
            gaining += rival.LossPerUnit < 0 ? 1 : 0;
        }

        if (gaining >= least && gaining <= most)
        {
            CountPrice = 0;
            foreach (ref readonly var rival in rivals)
            {
                keep[members[rival.Position].Sku] = rival.LossPerUnit < 0;
            }

            return;
        }

        var critical = gaining < least ? least - 1 : most;
        Rank(rivals, critical);
        CountPrice = rivals[critical].LossPerUnit;
        Keep(rivals[..Math.Clamp(gaining, least, most)], keep);
    }

    private void Keep(ReadOnlySpan<Exchange> chosen, bool[] keep)
    {
        foreach (ref readonly var exchange in chosen)
        {
            keep[members[exchange.Position].Sku] = true;
        }
    }
}
