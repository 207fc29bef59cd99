using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// At a given price for each kept SKU, solves the continuous knapsack of a window: it keeps every SKU that gains, and
/// then makes the exchanges that lose least per unit until the volume is inside.
/// </summary>
internal sealed class VolumeSelection(Decisions decisions, RentedBuffers buffers)
{
    private Exchange[] exchanges = [];

    /// <summary>The price on volume at which the last selection is best with no window.</summary>
    public double VolumePrice { get; private set; }

    /// <summary>The SKU that the last selection keeps only in part, if any, and the share that it leaves out.</summary>
    public (Candidate Sku, double MissingShare)? Critical { get; private set; }

    /// <summary>Writes the choice into <paramref name="keep"/>, by SKU, with the critical SKU kept.</summary>
    public void Select(in Node node, double[] weights, double countPrice, bool[] keep)
    {
        var free = decisions.Free(node);
        var volume = node.Kept.Units;
        foreach (ref readonly var sku in free)
        {
            var isKept = weights[sku.Sku] + countPrice > 0;
            keep[sku.Sku] = isKept;
            volume += sku.Units * (isKept ? 1 : 0);
        }

        VolumePrice = 0;
        Critical = null;
        var add = volume < node.Window.Low;
        if (!add && volume <= node.Window.High)
        {
            return;
        }

        if (exchanges.Length < free.Length)
        {
            exchanges = buffers.Rent<Exchange>(free.Length);
        }

        var offers = exchanges.AsSpan();
        var count = 0;
        for (var position = 0; position < free.Length; position++)
        {
            ref readonly var sku = ref free[position];
            offers[count] = new Exchange(Math.Abs(weights[sku.Sku] + countPrice) / sku.Units, sku.Units, position);
            count += keep[sku.Sku] != add & sku.Units > 0 ? 1 : 0;
        }

        if (count > 0)
        {
            var units = add ? node.Window.Low - volume : volume - node.Window.High;
            Move(free, offers[..count], units, add, keep);
        }
    }

    private void Move(ReadOnlySpan<Candidate> free, Span<Exchange> offers, double units, bool add, bool[] keep)
    {
        var (critical, share) = WeightedSelection.Cover(offers, units);
        foreach (var exchange in offers[..critical])
        {
            keep[free[exchange.Position].Sku] = add;
        }

        var sku = free[offers[critical].Position];
        keep[sku.Sku] = true;
        Critical = (sku, add ? 1 - share : share);
        VolumePrice = add ? offers[critical].LossPerUnit : -offers[critical].LossPerUnit;
    }
}
