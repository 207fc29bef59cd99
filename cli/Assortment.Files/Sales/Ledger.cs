using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Sums the rows by store, category and SKU, and at the end makes the clean table of the sums.</summary>
internal sealed class Ledger(Layout layout, Notes notes)
{
    private const int MaxSkus = 10_000_000;

    private readonly OrderedDictionary<(string Store, string Category, string Sku), SkuSales> skus = [];
    private readonly Labels stores = new($"{layout.Table.Name}: stores", notes);
    private readonly Labels categories = new($"{layout.Table.Name}: categories", notes);
    private readonly Labels brands = new($"{layout.Table.Name}: brands", notes);
    private readonly bool isClean = layout.IsClean;

    public bool IsEmpty => skus.Count == 0;

    public SkuSales Open(ProductRow entry, Product product)
    {
        var key = (stores.Unify(entry.Store), categories.Unify(entry.Category), product.Key);
        if (!skus.TryGetValue(key, out var sales))
        {
            return skus.Count < MaxSkus
                ? skus[key] = new SkuSales(product, entry.Row.Number)
                : throw new BadFileException($"{layout.Place(entry.Row)} is past the limit of 10 million SKUs over all "
                    + "stores. Split the file by store.");
        }

        if (isClean)
        {
            throw new BadRowException(layout.Place(entry.Row, layout[Field.Sku]),
                $"{Words.Quote(product.Key)} is a duplicate of row {sales.FirstRow} in the same store and category");
        }

        if (!layout.Has(Field.Date))
        {
            Warn("rows that repeat a SKU are added to it (if they are stores or months, see --column store=HEADER and "
                + "--periods)",
                $"{Words.Quote(product.Key)} in rows {sales.FirstRow} and {entry.Row.Number}");
        }

        sales.Product = sales.Product.Or(product);
        return sales;
    }

    public HashSet<string> Keys() => [.. skus.Keys.Select(key => key.Sku)];

    public List<SkuRow> Close(double months)
    {
        var hasCategories = skus.Keys.Any(key => key.Category != "");
        var hasStores = skus.Keys.Any(key => key.Store != "");
        if (!hasCategories)
        {
            notes.Warn(
                $"{layout.Table.Name} names no categories, so all SKUs are in one, \"All\", and stand in for each "
                + "other. See --column category=HEADER and --catalog.");
        }

        var rows = new List<SkuRow>(skus.Count);
        var fallback = hasCategories ? this.categories.Unify("Uncategorized") : "All";
        foreach (var ((store, category, sku), sales) in Categorise(fallback))
        {
            if (hasStores && store == "")
            {
                Warn("SKUs with no store form a store of their own", Example(sku, sales));
            }

            if (sales.Units < 0)
            {
                Warn("SKUs with more returns than sales (a net negative) count as 0 units",
                    $"{Example(sku, sales)}, net {Words.Show(sales.Units)}");
            }

            if (sales.UnitMargin is null)
            {
                Warn("unsold SKUs whose margin the file does not tell get a margin of 0", Example(sku, sales));
            }

            var (units, margin, product) =
                (Math.Max(0, sales.UnitsPerMonth(months)), sales.UnitMargin ?? 0, sales.Product);
            if (!(units <= 1e15 && Math.Abs(margin) <= 1e15))
            {
                throw new BadFileException(
                    $"{layout.Table.Name}: the units or margin of {Example(sku, sales)} pass the limit of 1e15.");
            }

            rows.Add(new SkuRow(store, category, sku, units, margin)
            {
                Name = product.Name,
                Brand = brands.Unify(product.Brand),
                Listing = product.Listing,
                KeepingCost = product.KeepingCost,
                Space = product.Space,
                Tags = product.SplitTags(),
            });
        }

        WarnIfImplausible(rows);
        return rows;
    }

    private void WarnIfImplausible(List<SkuRow> rows)
    {
        if (!layout.Has(Field.UnitMargin) && rows.Count(row => row.UnitMargin < 0) is var losing
            && 2 * losing > rows.Count)
        {
            notes.Warn($"{layout.Table.Name}: most SKUs ({Words.Show(losing)} of {Words.Show(rows.Count)}) sell at a "
                + "loss. Check that the cost is for the unit that is sold, and not for a case or the whole row.");
        }

        if (2 * skus.Values.Count(sales => sales.Units < 0) > skus.Count)
        {
            notes.Warn($"{layout.Table.Name}: most SKUs have more returns than sales. If this is a ledger that writes "
                + "sales with a minus sign, reverse the signs first.");
        }
    }

    /// <summary>
    /// Rows without a category, as refunds often are, join their SKU's other rows, or else the fallback.
    /// </summary>
    private OrderedDictionary<(string Store, string Category, string Sku), SkuSales> Categorise(string fallback)
    {
        Dictionary<(string Store, string Sku), string> homes = [];
        foreach (var (store, category, sku) in skus.Keys.Where(key => key.Category != ""))
        {
            if (!homes.TryAdd((store, sku), category) && !isClean)
            {
                Warn("SKUs in more than one category are kept apart in each", Words.Quote(sku));
            }
        }

        OrderedDictionary<(string, string, string), SkuSales> placed = new(skus.Count);
        foreach (var ((store, category, sku), sales) in skus)
        {
            var home = category != "" ? category : homes.GetValueOrDefault((store, sku));
            if (home is null && homes.Count > 0)
            {
                Warn($"SKUs with no category are put in {Words.Quote(fallback)}", Example(sku, sales));
            }

            if (!placed.TryAdd((store, home ?? fallback, sku), sales))
            {
                placed[(store, home ?? fallback, sku)].Absorb(sales);
                Warn("rows with no category are added to the same SKU's other rows", Words.Quote(sku));
            }
        }

        return placed;
    }

    private static string Example(string sku, SkuSales sales) => $"{Words.Quote(sku)} (row {sales.FirstRow})";

    private void Warn(string what, string example) =>
        notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: {what}", example);
}
