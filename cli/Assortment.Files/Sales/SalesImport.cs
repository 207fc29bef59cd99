using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>One pass over an export: each product row is dated, priced and added to the ledger.</summary>
internal sealed class SalesImport
{
    private readonly Layout layout;
    private readonly Catalog? catalog;
    private readonly Notes notes;
    private readonly NumberReader numbers;
    private readonly DateReader? dates;
    private readonly ProductRows rows;
    private readonly SaleReader sales;
    private readonly SalesPeriod period;
    private readonly Ledger ledger;

    // The months to read from each row; a single null where the columns are not months.
    private readonly List<MonthColumns?> months;
    private readonly HashSet<string> soldOutsideWindow = [];
    private readonly Unmatched unmatched;
    private long rowsOutsideWindow;

    public SalesImport(Table table, Catalog? catalog, Window? window, double? periods, DateOrder? order, Notes notes)
    {
        (layout, this.catalog, this.notes) = (ColumnMatcher.Match(table, notes), catalog, notes);
        numbers = new NumberReader(layout, notes);
        new VagueHeaders(layout, numbers, notes).SettleForSales(catalog?.Completes(layout) ?? false);
        LayoutReport.DescribeColumns(layout, notes);
        LayoutReport.DescribeMargin(layout, notes);
        if (window is not null && !layout.Has(Field.Date) && layout.Months.Count == 0)
        {
            throw new BadFileException($"{table.Name} has no dates to choose {window} from. Name their column with "
                + "--column date=HEADER, or say how many months the file covers with --periods N.");
        }

        this.dates = periods is null ? new DateReader(layout, order, notes) : null;
        rows = new ProductRows(layout, numbers, notes, catalog?.HasCategories ?? false);
        sales = new SaleReader(layout, numbers, notes);
        period = new SalesPeriod(layout, window, periods, notes);
        ledger = new Ledger(layout, notes);
        unmatched = new Unmatched(table.Name, catalog?.Name);
        months = layout.Months.Count == 0 ? [null] : [.. layout.Months.Where(IsInWindow)];
    }

    private string Name => layout.Table.Name;

    public List<SkuRow> Run(bool skipBadRows)
    {
        BadRowException? firstFault = null;
        foreach (var entry in rows.Read())
        {
            try
            {
                Add(entry);
            }
            catch (BadRowException fault) when (skipBadRows)
            {
                firstFault ??= fault;
                notes.Tally(NoteKind.Warning, "--skip-bad-rows left rows out", fault.Message);
            }
        }

        var months = period.CountMonths();
        if (ledger.IsEmpty)
        {
            throw new BadFileException(unmatched.ExplainEmptyTable() ?? (firstFault is null
                ? $"{Name} has no products below its header in row {layout.Header.Number}."
                : $"No row can be read. The first is {firstFault.Message}."));
        }

        ReportRowsOutsideWindow();
        unmatched.Report(notes);
        catalog?.ReportUnsoldItems();
        return ledger.Close(months);
    }

    private void Add(ProductRow entry)
    {
        var row = entry.Row;
        this.rows.CheckShape(row);
        var product = Product.Read(row, layout, numbers);
        if (layout.Has(Field.Date) && dates is not null && !period.Admit(dates.Read(row, layout[Field.Date])))
        {
            rowsOutsideWindow++;
            soldOutsideWindow.Add(product.Key);
            return;
        }

        var kind = RowKinds.Of(row, layout);
        if (kind == RowKind.Cancelled)
        {
            notes.Tally(NoteKind.Warning, $"{Name}: cancelled or void rows are left out", layout.Describe(row));
            return;
        }

        if (kind == RowKind.Doubtful)
        {
            notes.Tally(NoteKind.Warning, $"{Name}: rows whose type or status suggests no sale are counted all the "
                + "same; remove those that are none", layout.Describe(row));
        }

        // The whole row is read before any of it is added, since it may yet be skipped.
        var item = catalog?.Find(entry.Store, product.Key);
        var sales = months.ConvertAll(month => this.sales.Read(row, kind, month, item?.Rates ?? default));
        var lacksMargin = sales.Exists(sale => sale.Units != 0 && sale.UnitMargin is null);
        if (catalog is null && lacksMargin)
        {
            throw this.sales.MissingMargin(row);
        }

        if (catalog is not null && (item is null || lacksMargin))
        {
            unmatched.Add(
                product.Key, sales.Sum(sale => sale.Units), isListed: item is not null, isLeftOut: lacksMargin);
        }

        if (!lacksMargin)
        {
            entry = entry.Category == "" && item is not null ? entry with { Category = item.Category } : entry;
            var sku = ledger.Open(entry, product.Or(item?.Product));
            sales.ForEach(sku.Add);
            if (sku.FirstRow == row.Number && layout.Has(Field.Sku) && row[layout[Field.Sku]].IsEmpty)
            {
                notes.Tally(NoteKind.Assumption, $"{Name}: products with no SKU go by name", layout.Describe(row));
            }
        }
    }

    private bool IsInWindow(MonthColumns month) =>
        dates is null || period.Admit(month.Month ?? dates.Read(layout.Header, month.DateColumn));

    private void ReportRowsOutsideWindow()
    {
        if (rowsOutsideWindow > 0)
        {
            notes.Assume($"{Name}: left out {Words.Count(rowsOutsideWindow, "row")} dated outside those months.");
            foreach (var key in soldOutsideWindow.Except(ledger.Keys()))
            {
                notes.Tally(NoteKind.Warning, $"{Name}: SKUs with no row in those months are not in the table",
                    Words.Quote(key));
            }
        }
    }
}
