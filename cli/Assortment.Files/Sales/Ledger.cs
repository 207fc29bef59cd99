using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Periods;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Sums the rows by store, category and SKU, and at the end makes the clean table of the sums.</summary>
internal sealed class Ledger(string export, FileSettings settings, Notes notes)
{
    private const int MaxSkus = 10_000_000;

    private readonly OrderedDictionary<(string Store, string Category, string Sku), SkuSales> skus = [];
    private readonly Labels stores = new($"{export}: stores", notes);
    private readonly Labels categories = new($"{export}: categories", notes);
    private readonly Labels brands = new($"{export}: brands", notes);
    private readonly Labels[] attributes =
        [.. settings.Options.Attributes.Select(name => new Labels($"{export}: values of {Words.Quote(name)}", notes))];

    // The file being read.
    private Layout layout = null!;
    private int fileNumber;
    private bool isClean;

    public bool IsEmpty => skus.Count == 0;

    public void StartFile(Layout next)
    {
        layout = next;
        isClean = next.IsClean;
        fileNumber++;
    }

    public string StoreOf(ProductRow entry) => stores.Unify(entry.Store);

    public SkuSales Open(ProductRow entry, Product product)
    {
        var (row, key) = (entry.Row, (entry.Store, categories.Unify(entry.Category), product.Key));
        if (skus.TryGetValue(key, out var sales))
        {
            CheckRepeat(row, sales);
            sales.Product = sales.Product.Or(product);
        }
        else
        {
            skus[key] = sales = skus.Count < MaxSkus
                ? new SkuSales(product, row.Number)
                : throw new BadFileException($"{layout.Place(row)} is past the limit of 10 million SKUs over all "
                    + "stores. Split the file by store.");
            if (layout.Has(Field.Sku) && row[layout[Field.Sku]].IsEmpty)
            {
                notes.Tally(
                    NoteKind.Assumption, $"{layout.Table.Name}: products with no SKU go by name", layout.Describe(row));
            }
        }

        sales.LastFile = fileNumber;
        return sales;
    }

    public IEnumerable<(string Store, string Sku)> Keys() => skus.Keys.Select(key => (key.Store, key.Sku));

    public List<SkuRow> Close(Lifetimes lifetimes, ProductNames names)
    {
        var hasCategories = skus.Keys.Any(key => key.Category != "");
        var hasStores = skus.Keys.Any(key => key.Store != "");
        if (!hasCategories)
        {
            notes.Warn($"{export} names no categories, so all SKUs are in one, \"All\", and stand in for each other."
                + settings.Advise(" See {0}.", "--column category=HEADER", "--catalog FILE"));
        }

        var rows = new List<SkuRow>(skus.Count);
        var fallback = hasCategories ? categories.Unify("Uncategorized") : "All";
        foreach (var ((store, category, sku), sales) in Categorise(fallback, names))
        {
            if (hasStores && store == "")
            {
                Warn("SKUs with no store form a store of their own", Example(sku, sales));
            }

            rows.Add(ToRow(store, category, sku, sales, lifetimes) with { Name = names.Usual(sales.Product.Name) });
        }

        new Plausibility(export, settings, notes).Check(rows, layout, skus.Values.Count(sales => sales.Units < 0));
        return rows;
    }

    private void CheckRepeat(Row row, SkuSales sales)
    {
        var (key, isSameFile) = (sales.Product.Key, sales.LastFile == fileNumber);
        if (isClean && isSameFile)
        {
            throw new BadRowException(layout.Place(row, layout[Field.Sku]),
                $"{Words.Quote(key)} is a duplicate of row {sales.FirstRow} in the same store and category");
        }

        // A file for each month repeats the SKUs as a matter of course, once the months are known.
        if (!layout.Has(Field.Date) && (isSameFile || (layout.Months.Count == 0 && settings.Options.Periods is null)))
        {
            var place = isSameFile ? $"rows {sales.FirstRow} and {row.Number}" : layout.Place(row);
            Warn("rows that repeat a SKU are added to it"
                + settings.Advise(" (if they are stores or months, see {0})", "--column store=HEADER", "--periods N"),
                $"{Words.Quote(key)} in {place}");
        }
    }

    private SkuRow ToRow(string store, string category, string sku, SkuSales sales, Lifetimes lifetimes)
    {
        if (sales.Units < 0)
        {
            Warn("SKUs with more returns than sales (a net negative) count as 0 units",
                $"{Example(sku, sales)}, net {Words.Show(sales.Units)}");
        }

        if (sales.UnitMargin is null)
        {
            Warn("unsold SKUs whose margin the file does not tell get a margin of 0", Example(sku, sales));
        }

        var product = sales.Product;
        var (months, isProtected) = lifetimes.Judge(store, product.Key, product.Launch, () => product.Title);
        var row = new SkuRow(store, category, sku, Math.Max(0, sales.UnitsPerMonth(months)), sales.UnitMargin ?? 0)
        {
            Brand = brands.Unify(product.Brand),
            Listing = isProtected && product.Listing == SkuListing.Free ? SkuListing.MustKeep : product.Listing,
            KeepingCost = product.KeepingCost,
            Space = product.Space,
            Tags = product.SplitTags(),
            AssumedMargin = product.AssumedMargin,
            Attributes = product.NameAttributes(settings.Options.Attributes, attributes),
        };
        return row.Units <= 1e15 && Math.Abs(row.UnitMargin) <= 1e15 ? row : throw new BadFileException(
            $"{export}: the units or margin of {Example(sku, sales)} pass the limit of 1e15.");
    }

    /// <summary>
    /// Rows without a category, as refunds often are, join their SKU's other rows, or else the fallback.
    /// </summary>
    private OrderedDictionary<(string Store, string Category, string Sku), SkuSales> Categorise(
        string fallback, ProductNames names)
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

            var place = (store, home ?? fallback, names.Usual(sku));
            if (!placed.TryAdd(place, sales))
            {
                placed[place].Absorb(sales);
                Warn("rows with no category are added to the same SKU's other rows", Words.Quote(sku));
            }
        }

        return placed;
    }

    private static string Example(string sku, SkuSales sales) => $"{Words.Quote(sku)} (row {sales.FirstRow})";

    private void Warn(string what, string example) =>
        notes.Tally(NoteKind.Warning, $"{export}: {what}", example);
}
