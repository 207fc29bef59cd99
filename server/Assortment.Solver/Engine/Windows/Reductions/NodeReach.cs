using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>The ranges in which V and y = R/V lie, for every list of a node whose window is positive.</summary>
internal readonly record struct NodeReach(
    double LeastVolume, double GreatestVolume, double LeastMargin, double GreatestMargin)
{
    public static NodeReach Of(Decisions decisions, in Node node)
    {
        // y = y0 + (R - y0*V)/V, and the numerator is extreme when it takes just the SKUs above, or below, y0.
        var reference = node.ReferenceMargin;
        var fixedExcess = node.Kept.Value - reference * node.Kept.Units;
        double above = 0, below = 0, freeUnits = 0;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            var excess = sku.Value - reference * sku.Units;
            above += double.MaxNative(excess, 0);
            below += double.MinNative(excess, 0);
            freeUnits += sku.Units;
        }

        var leastVolume = Math.Max(node.Window.Low, node.Kept.Units);
        var greatestVolume = Math.Max(leastVolume, node.Kept.Units + freeUnits);
        var (most, least) = (fixedExcess + above, fixedExcess + below);
        var rounding = decisions.Padding
            * (Math.Abs(reference) + (Math.Abs(fixedExcess) + above - below) / leastVolume);
        return new NodeReach(
            leastVolume,
            greatestVolume,
            reference + least / (least < 0 ? leastVolume : greatestVolume) - rounding,
            reference + most / (most > 0 ? leastVolume : greatestVolume) + rounding);
    }
}
