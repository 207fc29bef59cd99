namespace Assortment.Files;

/// <summary>A row of the clean table: one SKU in one store.</summary>
/// <param name="Store">Empty where the file names no store.</param>
/// <param name="Category">Never empty.</param>
/// <param name="Sku">Never empty.</param>
/// <param name="Units">Mean sales per period, at least 0.</param>
/// <param name="UnitMargin">Profit per unit, of any sign.</param>
public sealed record SkuRow(string Store, string Category, string Sku, double Units, double UnitMargin)
{
    public string Name { get; init; } = "";

    public string Brand { get; init; } = "";

    public SkuListing Listing { get; init; }

    public double? KeepingCost { get; init; }

    public double? Space { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];
}

public enum SkuListing
{
    Free,
    MustKeep,
    MustDelist,
}
