using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Sources;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>An item list that supplies what an export lacks. A fault in it counts only if its item was sold.</summary>
internal sealed class Catalog
{
    private readonly Layout _layout;
    private readonly Notes _notes;
    private readonly Dictionary<(string Store, string Key), CatalogItem> _items = [];
    private readonly Dictionary<(string Store, string Key), CatalogItem?> _matches = [];
    private readonly ILookup<(string Store, string Key), CatalogItem> _itemsByLooseKey;

    public Catalog(Table table, Notes notes)
    {
        (_layout, _notes) = (ColumnMatcher.Match(table, notes), notes);
        var numbers = new NumberReader(_layout, notes);
        new VagueHeaders(_layout, numbers, notes).SettleForCatalog();
        ColumnMatcher.Describe(_layout, notes);
        var rows = new ProductRows(_layout, numbers, notes);
        foreach (var row in rows.Read())
        {
            Add(row, rows, numbers);
        }

        _itemsByLooseKey = _items
            .SelectMany(pair => LooseKeys(pair.Key.Key, pair.Value), (pair, loose) => (Key: (pair.Key.Store, loose), Item: pair.Value))
            .ToLookup(entry => entry.Key, entry => entry.Item);
    }

    public string Name => _layout.Table.Name;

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

    /// <summary>By the code as it is; or else by the one item that differs only in case or leading zeros, or has that name.</summary>
    public CatalogItem? Find(string store, string key)
    {
        store = _layout.Has(Field.Store) ? Words.Fold(store) : "";
        if (!_matches.TryGetValue((store, key), out var item))
        {
            item = _items.GetValueOrDefault((store, key)) ?? _items.GetValueOrDefault(("", key));
            if (item is null && _itemsByLooseKey[(store, Loosen(key))].ToList() is [var only])
            {
                item = only;
                _notes.Tally(NoteKind.Assumption, $"{Name}: SKUs are matched by name, or apart from case and leading zeros",
                    $"{Words.Quote(key)} with row {item.RowNumber}");
            }

            _matches[(store, key)] = item;
        }

        return item?.Fault is { } fault ? throw fault : item;
    }

    public void ReportUnsoldItems()
    {
        var sold = _matches.Values.ToHashSet();
        foreach (var (key, _) in _items.Where(pair => !sold.Contains(pair.Value)))
        {
            _notes.Tally(NoteKind.Assumption, $"{Name}: items that match no sale are not in the table", Words.Quote(key.Key));
        }
    }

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

        var key = (Store: Words.Fold(entry.Store), Key: item.Product?.Key ?? row[_layout[_layout.Has(Field.Sku) ? Field.Sku : Field.Name]].Text);
        if (key.Key == "")
        {
            _notes.Tally(NoteKind.Warning, $"{Name}: rows that name no product are left out", row.ToString());
        }
        else if (!_items.TryAdd(key, item) && _items[key] is var first && (first.Rates != item.Rates || first.Category != item.Category))
        {
            var cause = $"{Words.Quote(key.Key)} is in row {first.RowNumber} too, with another cost, price or category";
            _items[key] = first with { Fault = first.Fault ?? item.Fault ?? new BadRowException(_layout.Place(row), cause) };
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
