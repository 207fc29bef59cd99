using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>An item list that supplies what an export lacks. A fault in it counts only if its item was sold.</summary>
internal sealed class Catalog
{
    private readonly Layout _layout;
    private readonly Notes _notes;
    private readonly Dictionary<(string Store, string Key), CatalogItem> _items = [];
    private readonly Dictionary<(string Store, string Key), CatalogItem?> _matches = [];
    private readonly ILookup<string, string> _keysByLooseKey;

    public Catalog(Table table, Notes notes)
    {
        (_layout, _notes) = (ColumnMatcher.Match(table, notes), notes);
        var numbers = new NumberReader(_layout, notes);
        new VagueHeaders(_layout, numbers, notes).SettleForCatalog();
        LayoutReport.DescribeColumns(_layout, notes);
        var rows = new ProductRows(_layout, numbers, notes);
        foreach (var row in rows.Read())
        {
            Add(row, rows, numbers);
        }

        _keysByLooseKey = _items.Where(pair => pair.Key.Store == "")
            .SelectMany(pair => LooseKeys(pair.Key.Key, pair.Value), (pair, loose) => (Loose: loose, pair.Key.Key))
            .ToLookup(entry => entry.Loose, entry => entry.Key);
    }

    public string Name => _layout.Table.Name;

    public bool HasCategories => _layout.Has(Field.Category);

    /// <summary>Whether a margin follows from this file's columns together with those of the export.</summary>
    public bool Completes(Layout sales)
    {
        bool Any(params Field[] fields) => fields.Any(field => _layout.Has(field) || sales.Has(field));
        bool[] known =
        [
            Any(Field.UnitPrice, Field.Revenue, Field.GrossRevenue, Field.VagueAmount, Field.VagueTotal),
            Any(Field.UnitCost, Field.TotalCost),
            Any(Field.MarginPercent, Field.MarginRatio, Field.MarkupPercent),
        ];
        return _layout.Has(Field.UnitMargin) || known.Count(isKnown => isKnown) >= 2;
    }

    /// <summary>
    /// By the code as it is; or else by the one item that differs only in case or leading zeros, or has that name.
    /// </summary>
    public CatalogItem? Find(string store, string key)
    {
        store = _layout.Has(Field.Store) ? Words.Fold(store) : "";
        if (!_matches.TryGetValue((store, key), out var item))
        {
            item = Exactly(store, key);
            if (item is null && _keysByLooseKey[Loosen(key)].ToList() is [var only])
            {
                item = Exactly(store, only);
                _notes.Tally(
                    NoteKind.Assumption, $"{Name}: SKUs are matched by name, or apart from case and leading zeros",
                    $"{Words.Quote(key)} with {Words.Quote(only)}");
            }

            _matches[(store, key)] = item;
        }

        return item?.Fault is { } fault ? throw fault : item;
    }

    public void ReportUnsoldItems()
    {
        var sold = _matches.Values.Select(item => item?.Product?.Key).ToHashSet();
        foreach (var key in _items.Keys.Where(key => key.Store == "" && !sold.Contains(key.Key)))
        {
            _notes.Tally(
                NoteKind.Assumption, $"{Name}: items that match no sale are not in the table", Words.Quote(key.Key));
        }
    }

    private CatalogItem? Exactly(string store, string key) =>
        _items.GetValueOrDefault((store, key)) ?? _items.GetValueOrDefault(("", key));

    private void Add(ProductRow entry, ProductRows rows, NumberReader numbers)
    {
        var row = entry.Row;
        var item = new CatalogItem(row.Number, entry.Category);
        try
        {
            rows.CheckShape(row);
            var rates = Rates.Read(field => numbers.Read(row, _layout[field], field), units: 0, soldUnits: 0);
            item = item with { Product = Product.Read(row, _layout, numbers), Rates = rates };
        }
        catch (BadRowException fault)
        {
            item = item with { Fault = fault };
        }

        var key = item.Product?.Key ?? row[_layout.KeyColumn].Text;
        if (key == "")
        {
            _notes.Tally(NoteKind.Warning, $"{Name}: rows that name no product are left out", row.ToString());
            return;
        }

        // A store's own entry serves other stores too, as long as all entries agree.
        foreach (var store in new[] { Words.Fold(entry.Store), "" }.Distinct())
        {
            if (!_items.TryAdd((store, key), item) && _items[(store, key)] is { Fault: null } first
                && (first.Rates, first.Category) != (item.Rates, item.Category))
            {
                var cause = $"{Words.Quote(key)} is in row {first.RowNumber} too, with another cost, price or category";
                _items[(store, key)] = first with { Fault = item.Fault ?? new(_layout.Place(row), cause) };
            }
        }
    }

    private static IEnumerable<string> LooseKeys(string key, CatalogItem item) =>
        new[] { key, item.Product?.Name ?? "" }.Select(Loosen).Where(loose => loose != "").Distinct();

    private static string Loosen(string key) => key.TrimStart('0').ToUpperInvariant();
}

internal sealed record CatalogItem(long RowNumber, string Category)
{
    public Product? Product { get; init; }

    public Rates Rates { get; init; }

    public BadRowException? Fault { get; init; }
}
