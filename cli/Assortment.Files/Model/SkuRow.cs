using System.Collections.ObjectModel;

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

    /// <summary>Set where some sale told no margin, which was then taken as this share of the price.</summary>
    public double? AssumedMargin { get; init; }

    /// <summary>A value, perhaps empty, for each of <see cref="ImportOptions.Attributes"/>, spelled as there.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

public enum SkuListing
{
    Free,
    MustKeep,
    MustDelist,
}
