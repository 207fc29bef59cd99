using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// Solves a relaxation in which groups bind: a <see cref="GroupSelection"/> meets them and the count, and a price on
/// volume the window. Every selection on the way is a whole list, and is offered.
/// </summary>
internal struct VolumePricing(Relaxation relaxation, Node node, GroupSelection selection, Judge judge, Effort effort)
    : IPricedBound
{
    // A selection makes about this many passes over the free SKUs.
    private const int StepsPerSku = 3;

    private double price;
    private Totals last;

    // The latest selections on each side of the edge that binds. The relaxed solution is a blend of the two.
    private Totals? below;
    private Totals? above;

    public void Solve(NodeGroups groups, double freeUnits)
    {
        var earlierPrice = Math.Abs(relaxation.VolumePrice);
        var atZero = SolveAt(0);
        if (atZero.Slope != 0)
        {
            var guess = earlierPrice > 0 ? PriceSearch.Overshoot * earlierPrice
                : freeUnits > 0 ? relaxation.SizeOf(node) / freeUnits
                : 0;
            PriceSearch.TryMinimise(ref this, atZero, guess, judge.Incumbent, effort);
        }

        relaxation.AddGroupPrices(node, groups, selection);
        relaxation.Conclude(node, price, selection.CountPrice);
        if (below is { } low && above is { } high && price != 0)
        {
            relaxation.Blend(low, high, (Edge() - low.Units) / (high.Units - low.Units));
        }
    }

    public Tangent SolveAt(double volumePrice)
    {
        effort.Spend(StepsPerSku * node.FreeCount);
        price = volumePrice;
        (last, var weight) = selection.Select(node, relaxation.Weights, price, relaxation.Keep);
        if (judge.IsPromising(last))
        {
            judge.Offer(node, relaxation.Keep);
        }

        var surplus = last.Units - Edge();
        below = surplus < 0 ? last : below;
        above = surplus > 0 ? last : above;
        return new Tangent(price, relaxation.Constant + weight + price * surplus, surplus);
    }

    private readonly double Edge() => price switch
    {
        > 0 => node.Window.Low,
        < 0 => node.Window.High,
        _ => Math.Clamp(last.Units, node.Window.Low, node.Window.High),
    };
}
