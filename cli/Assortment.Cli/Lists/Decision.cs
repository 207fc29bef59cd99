using Assortment.V1;

namespace Assortment.Cli.Lists;

/// <summary>What a list does with one SKU, and what the service says of that.</summary>
/// <remarks><c>Substitutes</c>: the kept SKUs that get most of a delisted one's units, the largest first.</remarks>
internal sealed record Decision(Sku Sku, SkuResult Result, SkuReason Reason, IReadOnlyList<Substitute> Substitutes)
{
    public bool Keep => Result.Keep;

    /// <summary>The margin on the SKU's own units today.</summary>
    public double Earned => Sku.Units * Sku.UnitMargin;

    /// <summary>The change in the SKU's own profit. Over a category these add up to its gain.</summary>
    public double Gain => Result.ProjectedProfit - (Earned - Reason.KeepingCost);

    public bool EarnsItsPlace => Reason.Reason == V1.Reason.EarnsItsPlace;

    public bool IsBlocked => Reason.BlockedBy.Count > 0;

    /// <summary>It more than pays its keeping cost and may stay, so it goes only because shoppers switch.</summary>
    public bool RestsOnS => !Keep && !EarnsItsPlace && !IsBlocked && Earned > Reason.KeepingCost;
}

internal sealed record Substitute(Sku Sku, double Units)
{
    public string Name => Sku.Name == "" ? Sku.Id : Sku.Name;
}
