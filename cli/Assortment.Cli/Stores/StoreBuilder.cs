using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Stores;

/// <summary>Turns the clean table into the contract's stores, in order of first appearance.</summary>
internal static class StoreBuilder
{
    /// <remarks><c>attributes</c>: those of the rows' attributes that the service needs.</remarks>
    public static List<Store> From(IEnumerable<SkuRow> rows, IReadOnlyList<string> attributes) =>
    [
        .. rows.GroupBy(row => row.Store).Select(store => new Store
        {
            Id = store.Key,
            Categories =
            {
                store.GroupBy(row => row.Category, row => ToSku(row, attributes))
                    .Select(category => new Category(category.Key, category)),
            },
        }),
    ];

    private static Sku ToSku(SkuRow row, IReadOnlyList<string> attributes)
    {
        var sku = new Sku
        {
            Id = row.Sku,
            Name = row.Name,
            Brand = row.Brand,
            Units = row.Units,
            UnitMargin = row.UnitMargin,
            Space = row.Space ?? 0,
            Tags = { row.Tags },
            Listing = row.Listing switch
            {
                SkuListing.MustKeep => Listing.MustKeep,
                SkuListing.MustDelist => Listing.MustDelist,
                _ => Listing.Unspecified,
            },
        };
        if (row.KeepingCost is { } keepingCost)
        {
            sku.KeepingCost = keepingCost;
        }

        foreach (var name in attributes.Where(name => row.Attributes[name] != ""))
        {
            sku.Attributes[name] = row.Attributes[name];
        }

        return sku;
    }
}
