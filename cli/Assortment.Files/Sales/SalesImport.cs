using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>One pass over an export: each product row is dated, priced and added to the ledger.</summary>
internal sealed class SalesImport
{
    private readonly Layout _layout;
    private readonly Catalog? _catalog;
    private readonly Notes _notes;
    private readonly NumberReader _numbers;
    private readonly DateReader? _dates;
    private readonly ProductRows _rows;
    private readonly SaleReader _sales;
    private readonly SalesPeriod _period;
    private readonly Ledger _ledger;

    // The months to read from each row; a single null where the columns are not months.
    private readonly List<MonthColumns?> _months;
    private readonly HashSet<string> _soldOutsideWindow = [];
    private readonly Unmatched _unmatched;
    private long _rowsOutsideWindow;

    public SalesImport(Table table, Catalog? catalog, Window? window, double? periods, DateOrder? order, Notes notes)
    {
        (_layout, _catalog, _notes) = (ColumnMatcher.Match(table, notes), catalog, notes);
        _numbers = new NumberReader(_layout, notes);
        new VagueHeaders(_layout, _numbers, notes).SettleForSales(catalog?.Completes(_layout) ?? false);
        LayoutReport.DescribeColumns(_layout, notes);
        LayoutReport.DescribeMargin(_layout, notes);
        if (window is not null && !_layout.Has(Field.Date) && _layout.Months.Count == 0)
        {
            throw new BadFileException($"{table.Name} has no dates to choose {window} from. Name their column with "
                + "--column date=HEADER, or say how many months the file covers with --periods N.");
        }

        _dates = periods is null ? new DateReader(_layout, order, notes) : null;
        _rows = new ProductRows(_layout, _numbers, notes, catalog?.HasCategories ?? false);
        _sales = new SaleReader(_layout, _numbers, notes);
        _period = new SalesPeriod(_layout, window, periods, notes);
        _ledger = new Ledger(_layout, notes);
        _unmatched = new Unmatched(table.Name, catalog?.Name);
        _months = _layout.Months.Count == 0 ? [null] : [.. _layout.Months.Where(IsInWindow)];
    }

    private string Name => _layout.Table.Name;

    public List<SkuRow> Run(bool skipBadRows)
    {
        BadRowException? firstFault = null;
        foreach (var entry in _rows.Read())
        {
            try
            {
                Add(entry);
            }
            catch (BadRowException fault) when (skipBadRows)
            {
                firstFault ??= fault;
                _notes.Tally(NoteKind.Warning, "--skip-bad-rows left rows out", fault.Message);
            }
        }

        var months = _period.CountMonths();
        if (_ledger.IsEmpty)
        {
            throw new BadFileException(_unmatched.ExplainEmptyTable() ?? (firstFault is null
                ? $"{Name} has no products below its header in row {_layout.Header.Number}."
                : $"No row can be read. The first is {firstFault.Message}."));
        }

        ReportRowsOutsideWindow();
        _unmatched.Report(_notes);
        _catalog?.ReportUnsoldItems();
        return _ledger.Close(months);
    }

    private void Add(ProductRow entry)
    {
        var row = entry.Row;
        _rows.CheckShape(row);
        var product = Product.Read(row, _layout, _numbers);
        if (_layout.Has(Field.Date) && _dates is not null && !_period.Admit(_dates.Read(row, _layout[Field.Date])))
        {
            _rowsOutsideWindow++;
            _soldOutsideWindow.Add(product.Key);
            return;
        }

        var kind = RowKinds.Of(row, _layout);
        if (kind == RowKind.Cancelled)
        {
            _notes.Tally(NoteKind.Warning, $"{Name}: cancelled or void rows are left out", _layout.Describe(row));
            return;
        }

        if (kind == RowKind.Doubtful)
        {
            _notes.Tally(NoteKind.Warning, $"{Name}: rows whose type or status suggests no sale are counted all the "
                + "same; remove those that are none", _layout.Describe(row));
        }

        // The whole row is read before any of it is added, since it may yet be skipped.
        var item = _catalog?.Find(entry.Store, product.Key);
        var sales = _months.ConvertAll(month => _sales.Read(row, kind, month, item?.Rates ?? default));
        var lacksMargin = sales.Exists(sale => sale.Units != 0 && sale.UnitMargin is null);
        if (_catalog is null && lacksMargin)
        {
            throw _sales.MissingMargin(row);
        }

        if (_catalog is not null && (item is null || lacksMargin))
        {
            _unmatched.Add(
                product.Key, sales.Sum(sale => sale.Units), isListed: item is not null, isLeftOut: lacksMargin);
        }

        if (!lacksMargin)
        {
            entry = entry.Category == "" && item is not null ? entry with { Category = item.Category } : entry;
            var sku = _ledger.Open(entry, product.Or(item?.Product));
            sales.ForEach(sku.Add);
            if (sku.FirstRow == row.Number && _layout.Has(Field.Sku) && row[_layout[Field.Sku]].IsEmpty)
            {
                _notes.Tally(NoteKind.Assumption, $"{Name}: products with no SKU go by name", _layout.Describe(row));
            }
        }
    }

    private bool IsInWindow(MonthColumns month) =>
        _dates is null || _period.Admit(month.Month ?? _dates.Read(_layout.Header, month.DateColumn));

    private void ReportRowsOutsideWindow()
    {
        if (_rowsOutsideWindow > 0)
        {
            _notes.Assume($"{Name}: left out {Words.Count(_rowsOutsideWindow, "row")} dated outside those months.");
            foreach (var key in _soldOutsideWindow.Except(_ledger.Keys()))
            {
                _notes.Tally(NoteKind.Warning, $"{Name}: SKUs with no row in those months are not in the table",
                    Words.Quote(key));
            }
        }
    }
}
