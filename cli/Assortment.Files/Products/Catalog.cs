using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>An item list that supplies what an export lacks. A fault in it counts only if its item was sold.</summary>
internal sealed class Catalog
{
    private readonly Layout layout;
    private readonly Notes notes;
    private readonly NumberReader numbers;
    private readonly ProductReader products;
    private readonly Tax tax;
    private readonly Dictionary<(string Store, string Key), CatalogItem> items = [];
    private readonly Dictionary<(string Store, string Key), CatalogItem?> matches = [];
    private readonly ILookup<string, string> keysByLooseKey;

    public Catalog(Table table, Notes notes)
    {
        this.notes = notes;
        layout = ColumnMatcher.Match(table, notes);
        numbers = new NumberReader(layout, notes);
        new VagueHeaders(layout, numbers, notes).SettleForCatalog();
        LayoutReport.DescribeColumns(layout, notes);
        var order = table.Settings.DateOrder;
        var launches = new DateReader(layout, order == DateOrder.Ymd ? order : null, () => order, notes);
        products = new ProductReader(layout, numbers, launches, notes);
        tax = new Tax(layout, notes);
        var rows = new ProductRows(layout, numbers, notes);
        foreach (var row in rows.Read())
        {
            Add(row, rows);
        }

        keysByLooseKey = items.Where(pair => pair.Key.Store == "")
            .SelectMany(pair => LooseKeys(pair.Key.Key, pair.Value), (pair, loose) => (Loose: loose, pair.Key.Key))
            .ToLookup(entry => entry.Loose, entry => entry.Key);
    }

    public string Name => layout.Table.Name;

    public Layout Layout => layout;

    /// <summary>Whether a margin follows from this file's columns together with those of the export.</summary>
    public bool Completes(Layout sales)
    {
        bool Any(params Field[] fields) => fields.Any(field => layout.Has(field) || sales.Has(field));
        bool[] known =
        [
            Any(Field.UnitPrice, Field.Revenue, Field.GrossRevenue, Field.VagueAmount, Field.VagueTotal),
            Any(Field.UnitCost, Field.TotalCost),
            Any(Field.MarginPercent, Field.MarginRatio, Field.MarkupPercent) || AssumesMargin(),
        ];
        return layout.Has(Field.UnitMargin) || known.Count(isKnown => isKnown) >= 2;

        bool AssumesMargin() => layout.HasPrice && layout.Settings.Options.AssumeMargin is not null;
    }

    public void ReportTax(Layout sales)
    {
        if (!sales.HasStatedMargin)
        {
            tax.Report(layout.HasPrice && !layout.HasStatedMargin && !sales.HasPrice, ratesAreListed: false);
        }
    }

    /// <summary>
    /// By the code as it is; or else by the one item that differs only in case or leading zeros, or has that name.
    /// </summary>
    public CatalogItem? Find(string store, string key)
    {
        store = layout.Has(Field.Store) ? Words.Fold(store) : "";
        if (!matches.TryGetValue((store, key), out var item))
        {
            item = Exactly(store, key);
            if (item is null && keysByLooseKey[Loosen(key)].ToList() is [var only])
            {
                item = Exactly(store, only);
                notes.Tally(
                    NoteKind.Assumption,
                    $"{Name}: SKUs are matched by name, or apart from case, spacing and leading zeros",
                    $"{Words.Quote(key)} with {Words.Quote(only)}");
            }

            matches[(store, key)] = item;
        }

        return item?.Fault is { } fault ? throw fault : item;
    }

    public void ReportUnsoldItems()
    {
        var sold = matches.Values.Select(item => item?.Product?.Key).ToHashSet();
        foreach (var key in items.Keys.Where(key => key.Store == "" && !sold.Contains(key.Key)))
        {
            notes.Tally(
                NoteKind.Assumption, $"{Name}: items that match no sale are not in the table", Words.Quote(key.Key));
        }
    }

    private CatalogItem? Exactly(string store, string key) =>
        items.GetValueOrDefault((store, key)) ?? items.GetValueOrDefault(("", key));

    private void Add(ProductRow entry, ProductRows rows)
    {
        var row = entry.Row;
        var item = new CatalogItem(row.Number, entry.Category);
        try
        {
            rows.CheckShape(row);
            var rates = tax.Remove(row, Rates.Read(Value, units: 0, soldUnits: 0), Value, units: 0, listedRate: null);
            var taxRate = TaxColumn.AsShare(numbers.Peek(row, layout[Field.TaxRate]), row[layout[Field.TaxRate]]);
            item = item with { Product = products.Read(row), Rates = rates with { TaxRate = taxRate } };
        }
        catch (BadRowException fault)
        {
            item = item with { Fault = fault };
        }

        var key = item.Product?.Key ?? row[layout.KeyColumn].Text;
        if (key == "")
        {
            notes.Tally(NoteKind.Warning, $"{Name}: rows that name no product are left out", row.ToString());
            return;
        }

        // A store's own entry serves other stores too, as long as all entries agree.
        foreach (var store in new[] { Words.Fold(entry.Store), "" }.Distinct())
        {
            if (!items.TryAdd((store, key), item) && items[(store, key)] is { Fault: null } first
                && (first.Rates, first.Category) != (item.Rates, item.Category))
            {
                var cause = $"{Words.Quote(key)} is in row {first.RowNumber} too, with another cost, price or category";
                items[(store, key)] = first with { Fault = item.Fault ?? new(layout.Place(row), cause) };
            }
        }

        double? Value(Field field) => numbers.Read(row, layout[field], field);
    }

    private static IEnumerable<string> LooseKeys(string key, CatalogItem item) =>
        new[] { key, item.Product?.Name ?? "" }.Select(Loosen).Where(loose => loose != "").Distinct();

    private static string Loosen(string key) => Words.Loosen(key.TrimStart('0'));
}

internal sealed record CatalogItem(long RowNumber, string Category)
{
    public Product? Product { get; init; }

    public Rates Rates { get; init; }

    public BadRowException? Fault { get; init; }
}
