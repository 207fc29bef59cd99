using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Reasons;

/// <summary>Gives a reason for every SKU of a list at once, in about the time of sorting them.</summary>
public static class SkuReasons
{
    /// <summary>The list need not be allowed.</summary>
    public static ImmutableArray<SkuReason> Of(CategoryProblem problem, ImmutableArray<bool> keep)
    {
        var tally = new ListTally(problem, keep);
        var destinations = new Destinations(problem, keep, tally);
        var ruleIds = BlockingRules.Of(problem, keep);
        SkuReason ReasonFor(Sku sku, int index)
        {
            var increment = tally.IncrementalMarginOf(index);
            var isListed = sku.Listing == (keep[index] ? Listing.MustKeep : Listing.MustDelist);
            var holdsFloor = keep[index] && tally.BreaksFloorWithout(index);
            return new SkuReason(increment, Classify(increment, sku, problem.KeepingCostOf(sku)))
            {
                BlockedBy = isListed || holdsFloor || ruleIds[index] is not null
                    ? new Blockers(isListed, holdsFloor, [.. ruleIds[index] ?? []])
                    : Blockers.None,
                LostUnits = keep[index] ? 0 : destinations.LostUnitsOf(index),
                Transfers = keep[index] ? [] : destinations.LargestFor(index),
            };
        }

        return [.. problem.Skus.Select(ReasonFor)];
    }

    private static Reason Classify(double increment, in Sku sku, double keepingCost) =>
        increment >= keepingCost ? Reason.EarnsItsPlace
        : sku.UnitMargin < 0 ? Reason.SoldAtALoss
        : increment < 0 ? Reason.SubstitutesEarnMore
        : Reason.TooSlow;
}
