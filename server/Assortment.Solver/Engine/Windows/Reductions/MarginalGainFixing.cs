using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Propositions 1 and 2, made sharper and repeated. By Lemma 1, adding a SKU to a list of volume V and mean margin y
/// changes Z by
/// <code>(1 - s)*p*q - c + s*Q*q*(p - y)/(V + q)</code>
/// A SKU that gains over the whole range of V and y is kept; one that loses over it is delisted, once the SKUs sure to
/// be kept meet the floor by themselves. Each round narrows both ranges for the next. It holds for margins of any
/// sign, but only where no rule or count can forbid adding or removing a SKU.
/// </summary>
internal readonly struct MarginalGainFixing : IFixingRule
{
    private readonly double directShare;
    private readonly double substitutableUnits;
    private readonly double leastVolume;
    private readonly double greatestVolume;
    private readonly double leastMargin;
    private readonly double greatestMargin;
    private readonly bool mayDelist;

    private MarginalGainFixing(SearchState search, in Node node)
    {
        // y = y0 + (R - y0*V)/V, and the numerator is extreme when it takes just the SKUs above, or below, y0.
        var reference = node.ReferenceMargin;
        var fixedExcess = node.Kept.Value - reference * node.Kept.Units;
        double above = 0, below = 0, freeUnits = 0;
        foreach (ref readonly var sku in search.Free(node))
        {
            var excess = sku.Value - reference * sku.Units;
            above += double.MaxNative(excess, 0);
            below += double.MinNative(excess, 0);
            freeUnits += sku.Units;
        }

        (directShare, substitutableUnits) = search.Objective;
        leastVolume = Math.Max(node.Window.Low, node.Kept.Units);
        greatestVolume = Math.Max(leastVolume, node.Kept.Units + freeUnits);
        var (most, least) = (fixedExcess + above, fixedExcess + below);
        var rounding = search.Padding * (Math.Abs(reference) + (Math.Abs(fixedExcess) + above - below) / leastVolume);
        greatestMargin = reference + most / (most > 0 ? leastVolume : greatestVolume) + rounding;
        leastMargin = reference + least / (least < 0 ? leastVolume : greatestVolume) - rounding;
        mayDelist = node.Kept.Units >= node.Window.Low;
    }

    public static void Apply(SearchState search, ref Node node)
    {
        // Rounds that fix little would add up to quadratic time.
        while (node.FreeCount > 0
            && search.Fix(ref node, new MarginalGainFixing(search, node)) > node.FreeCount / 4
            && !search.Effort.IsSpent)
        {
            node.ReferenceMargin = node.Kept.Units > 0 ? node.Kept.Margin : node.ReferenceMargin;
        }
    }

    public Listing Decide(in Candidate sku)
    {
        var direct = directShare * sku.Value - sku.Cost;
        var smallestList = leastVolume + sku.Units;
        var leastExcess = sku.Value - greatestMargin * sku.Units;
        var leastGain = direct
            + substitutableUnits * double.MinNative(leastExcess / smallestList, leastExcess / greatestVolume);
        if (leastGain >= 0)
        {
            return Listing.MustKeep;
        }

        var greatestExcess = sku.Value - leastMargin * sku.Units;
        var greatestGain = direct
            + substitutableUnits * double.MaxNative(greatestExcess / smallestList, greatestExcess / greatestVolume);
        return (mayDelist || sku.Units == 0) && greatestGain < 0 ? Listing.MustDelist : Listing.Free;
    }
}
