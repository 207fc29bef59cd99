using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Fixes each SKU whose other decision would cost every live relaxation its lead over the incumbent. The same argument
/// narrows the window: each unit of volume away from the binding edge costs the volume price.
/// </summary>
internal readonly struct ReducedCostFixing(Incumbent incumbent, Relaxation first, Relaxation last) : IFixingRule
{
    public static void Apply(Decisions decisions, Incumbent incumbent, ref Node node, ReadOnlySpan<Relaxation> live)
    {
        decisions.Fix(ref node, new ReducedCostFixing(incumbent, live[0], live[^1]));
        var first = WorthwhilePart(live[0], incumbent.Objective, decisions.Padding);
        var last = WorthwhilePart(live[^1], incumbent.Objective, decisions.Padding);
        node.Window = new Window(Math.Min(first.Low, last.Low), Math.Max(first.High, last.High));
    }

    public Listing Decide(in Candidate sku)
    {
        var keep = first.Keep[sku.Sku];
        var boundIfReversed = double.MaxNative(first.Bound - first.LossOf(sku), last.Bound - last.LossOf(sku));
        return keep != last.Keep[sku.Sku] || !incumbent.TryPrune(boundIfReversed) ? Listing.Free
            : keep ? Listing.MustKeep
            : Listing.MustDelist;
    }

    private static Window WorthwhilePart(Relaxation relaxation, double toBeat, double padding)
    {
        var (low, high) = relaxation.Window;
        var reach = (relaxation.Bound - toBeat) / Math.Abs(relaxation.VolumePrice) + high * padding;
        return relaxation.VolumePrice switch
        {
            > 0 => new Window(low, Math.Min(high, low + reach)),
            < 0 => new Window(Math.Max(low, high - reach), high),
            _ => relaxation.Window,
        };
    }
}
