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
    public static void Apply(SearchState search, ref Node node, ReadOnlySpan<Relaxation> live)
    {
        search.Fix(ref node, new ReducedCostFixing(search.Incumbent, live[0], live[^1]));
        var (first, last) = (WorthwhilePart(search, live[0]), WorthwhilePart(search, live[^1]));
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

    private static Window WorthwhilePart(SearchState search, Relaxation relaxation)
    {
        var (low, high) = relaxation.Window;
        var reach = (relaxation.Bound - search.Incumbent.Objective) / Math.Abs(relaxation.VolumePrice)
            + high * search.Padding;
        return relaxation.VolumePrice switch
        {
            > 0 => new Window(low, Math.Min(high, low + reach)),
            < 0 => new Window(Math.Max(low, high - reach), high),
            _ => relaxation.Window,
        };
    }
}
