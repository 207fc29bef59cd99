using System.Collections.ObjectModel;
using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>What a row says of its product, apart from sales and money. Text is empty where it says nothing.</summary>
/// <param name="Key">The SKU code, or else the name.</param>
/// <param name="Name">With its variant.</param>
/// <param name="Brand">As written.</param>
/// <param name="Listing">Whether the decision is made already.</param>
/// <param name="KeepingCost">The SKU's own.</param>
/// <param name="Space">On the shelf.</param>
/// <param name="Tags">Not yet split.</param>
internal sealed record Product(
    string Key, string Name, string Brand, SkuListing Listing, double? KeepingCost, double? Space, string Tags)
{
    /// <summary>Its key, and its name if that is another, for a note.</summary>
    public string Title => Words.Quote(Key) + (Name == "" || Name == Key ? "" : $" ({Words.Quote(Name)})");

    public SaleDate? Launch { get; init; }

    /// <summary>The share of the price that stands in for an unknown margin.</summary>
    public double? AssumedMargin { get; init; }

    /// <summary>In the order in which they were asked for.</summary>
    public string[] Attributes { get; init; } = [];

    /// <summary>This product, with its gaps filled from another account of it.</summary>
    public Product Or(Product? other) => other is null || other == this ? this : new Product(
        Key,
        Name != "" ? Name : other.Name,
        Brand != "" ? Brand : other.Brand,
        Listing != SkuListing.Free ? Listing : other.Listing,
        KeepingCost ?? other.KeepingCost,
        Space ?? other.Space,
        Tags != "" ? Tags : other.Tags)
    {
        Launch = Launch ?? other.Launch,
        AssumedMargin = AssumedMargin ?? other.AssumedMargin,
        Attributes = Attributes.Contains("")
            ? [.. Attributes.Zip(other.Attributes, (own, theirs) => own != "" ? own : theirs)]
            : Attributes,
    };

    public IReadOnlyDictionary<string, string> NameAttributes(IReadOnlyList<string> names, Labels[] spellings) =>
        names.Count == 0
            ? ReadOnlyDictionary<string, string>.Empty
            : names.Zip(Attributes, spellings).DistinctBy(each => each.First)
                .ToDictionary(each => each.First, each => each.Third.Unify(each.Second));

    public string[] SplitTags() => Tags == "" ? []
        : [.. Tags.Split([';', '|', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Distinct()];
}
