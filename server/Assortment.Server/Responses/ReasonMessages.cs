using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Reasons;

namespace Assortment.Server.Responses;

/// <summary>The reason for each SKU of a list.</summary>
internal static class ReasonMessages
{
    /// <param name="problem">The category.</param>
    /// <param name="keep">The list.</param>
    /// <param name="isStoreFull">The store keeps just as many SKUs as its cap allows.</param>
    public static IEnumerable<V1.SkuReason> Of(CategoryProblem problem, ImmutableArray<bool> keep, bool isStoreFull) =>
        SkuReasons.Of(problem, keep).Select((reason, index) => new V1.SkuReason
        {
            Id = problem.Skus[index].Id,
            IncrementalMargin = reason.IncrementalMargin,
            KeepingCost = problem.KeepingCostOf(problem.Skus[index]),
            Reason = ToMessage(reason.Reason),
            BlockedBy = { NamesOf(reason.BlockedBy, byCap: isStoreFull && !keep[index]) },
            LostUnits = reason.LostUnits,
            Transfers =
            {
                reason.Transfers.Select(to => new V1.Transfer { SkuId = problem.Skus[to.Sku].Id, Units = to.Units }),
            },
        });

    private static V1.Reason ToMessage(Reason reason) => reason switch
    {
        Reason.EarnsItsPlace => V1.Reason.EarnsItsPlace,
        Reason.SoldAtALoss => V1.Reason.SoldAtALoss,
        Reason.SubstitutesEarnMore => V1.Reason.SubstitutesEarnMore,
        Reason.TooSlow => V1.Reason.TooSlow,
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };

    private static IEnumerable<string> NamesOf(Blockers blockers, bool byCap)
    {
        if (blockers.Listing)
        {
            yield return "listing";
        }

        if (blockers.MinConservationRatio)
        {
            yield return "min_conservation_ratio";
        }

        foreach (var id in blockers.RuleIds)
        {
            yield return id;
        }

        if (byCap)
        {
            yield return "max_skus";
        }
    }
}
