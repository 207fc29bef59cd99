using System.Runtime.CompilerServices;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Propositions 1 and 2, made sharper and repeated. By Lemma 1, adding a SKU to a list of volume V and mean margin y
/// changes Z by
/// <code>(1 - s)*p*q - c + s*Q*q*(p - y)/(V + q)</code>
/// A SKU that gains over the whole range of V and y is kept; one that loses over it is delisted, once the SKUs sure to
/// be kept meet the floor by themselves. Each round narrows both ranges for the next. It holds for margins of any
/// sign, but only where no row or count can forbid adding or removing a SKU, and for the SKUs whose group cannot.
/// </summary>
internal readonly struct MarginalGainFixing(
    PaperObjective objective, NodeReach reach, NodeGroups? groups, bool isFloorMet) : IFixingRule
{
    // Rounds that fix less than this share of what they leave would add up to quadratic time.
    private const double LeastProgress = 0.25;

    private readonly double leastUplift = objective.SubstitutableUnits / reach.GreatestVolume;

    public static void Apply(
        Decisions decisions, NodeGroups? groups, PaperObjective objective, ref Node node, Effort effort)
    {
        while (node.FreeCount > 0)
        {
            groups?.Load(node);
            var isFloorMet = node.Kept.Units >= node.Window.Low;
            var rule = new MarginalGainFixing(objective, NodeReach.Of(decisions, node), groups, isFloorMet);
            var fixedCount = decisions.Fix(ref node, rule);
            if (fixedCount <= LeastProgress * node.FreeCount || effort.IsSpent)
            {
                return;
            }

            node.ReferenceMargin = node.Kept.Units > 0 ? node.Kept.Margin : node.ReferenceMargin;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Listing Decide(in Candidate sku)
    {
        var direct = objective.DirectShare * sku.Value - sku.Cost;

        // s*Q/(V + q), for the smallest list. For the largest it is the same for every SKU.
        var mostUplift = objective.SubstitutableUnits / (reach.LeastVolume + sku.Units);
        var leastExcess = sku.Value - reach.GreatestMargin * sku.Units;
        var leastGain = direct + double.MinNative(leastExcess * mostUplift, leastExcess * leastUplift);
        if (leastGain >= 0)
        {
            return groups?.QuotaOf(sku).HasCap == true ? Listing.Free : Listing.MustKeep;
        }

        var greatestExcess = sku.Value - reach.LeastMargin * sku.Units;
        var greatestGain = direct + double.MaxNative(greatestExcess * mostUplift, greatestExcess * leastUplift);
        return (isFloorMet || sku.Units == 0) && greatestGain < 0 && groups?.QuotaOf(sku).HasFloor != true
            ? Listing.MustDelist
            : Listing.Free;
    }
}
