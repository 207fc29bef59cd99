using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Backtests;

/// <summary>The sales of the months on which lists are tested.</summary>
internal sealed class LaterSales(IEnumerable<SkuRow> rows)
{
    private readonly ILookup<(string Store, string Sku), SkuRow> rowsBySku = rows.ToLookup(row => (row.Store, row.Sku));

    /// <summary>
    /// The same SKUs under the same rules, with their later units and margins. One that sold nothing keeps its margin.
    /// </summary>
    public Store In(Store earlier)
    {
        var store = earlier.Clone();
        var homes = store.Categories.SelectMany(category => category.Skus, (category, sku) => (sku.Id, category))
            .ToLookup(each => each.Id, each => each.category.Id);
        foreach (var category in store.Categories)
        {
            foreach (var sku in category.Skus)
            {
                // A SKU may have moved to another category since.
                var sold = rowsBySku[(store.Id, sku.Id)].Where(row => row.Units > 0).ToList();
                if (homes[sku.Id].Count() > 1 || sold.Exists(row => IsIn(row, category)))
                {
                    sold = sold.FindAll(row => IsIn(row, category));
                }

                sku.Units = sold.Sum(row => row.Units);
                sku.UnitMargin = sold is [] ? sku.UnitMargin : sold.Sum(row => row.Units / sku.Units * row.UnitMargin);
            }
        }

        return store;
    }

    private static bool IsIn(SkuRow row, Category category) =>
        row.Category.Equals(category.Id, StringComparison.OrdinalIgnoreCase);
}
