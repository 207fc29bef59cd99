using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Narrows the window and the count range to what the node can reach, delists each SKU that does not fit in them, and
/// keeps each one without which they cannot be reached.
/// </summary>
internal readonly struct RangePropagation(double roomToAdd, double roomToRemove) : IFixingRule
{
    /// <summary>False if the node has no list.</summary>
    public static bool TryApply(Decisions decisions, ref Node node)
    {
        double freeUnits = 0, largest = 0;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            freeUnits += sku.Units;
            largest = double.MaxNative(largest, sku.Units);
        }

        var leastVolume = node.Kept.Units * (1 - decisions.Padding);
        var greatestVolume = (node.Kept.Units + freeUnits) * (1 + decisions.Padding);
        node.Window = new Window(Math.Max(node.Window.Low, leastVolume), Math.Min(node.Window.High, greatestVolume));
        node.Count = node.Count.Intersect(new CountRange(node.Kept.Count, node.Kept.Count + node.FreeCount));
        if (node.Window.Low > node.Window.High || node.Count.Min > node.Count.Max)
        {
            return false;
        }

        var roomToAdd = node.Count.Max == node.Kept.Count ? -1 : node.Window.High - leastVolume;
        var roomToRemove = node.Count.Min == node.Kept.Count + node.FreeCount ? -1 : greatestVolume - node.Window.Low;
        if (node.FreeCount > 0 && largest > Math.Min(roomToAdd, roomToRemove))
        {
            decisions.Fix(ref node, new RangePropagation(roomToAdd, roomToRemove));
            return node.Kept.Count <= node.Count.Max && node.Kept.Count + node.FreeCount >= node.Count.Min;
        }

        return true;
    }

    public Listing Decide(in Candidate sku) =>
        sku.Units > roomToAdd ? Listing.MustDelist : sku.Units > roomToRemove ? Listing.MustKeep : Listing.Free;
}
