using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Stores;

/// <summary>Turns the clean table into the contract's stores, in order of first appearance.</summary>
internal static class StoreBuilder
{
    public static List<Store> From(IEnumerable<SkuRow> rows) =>
    [
        .. rows.GroupBy(row => row.Store).Select(store => new Store
        {
            Id = store.Key,
            Categories =
            {
                store.GroupBy(row => row.Category)
                    .Select(category => new Category { Id = category.Key, Skus = { category.Select(ToSku) } }),
            },
        }),
    ];

    private static Sku ToSku(SkuRow row)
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

        return sku;
    }
}
