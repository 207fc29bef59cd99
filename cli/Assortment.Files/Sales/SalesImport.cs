using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Periods;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>One pass over an export's files: each product row is dated, priced and added to the ledger.</summary>
internal sealed class SalesImport
{
    private readonly string name;
    private readonly ImportOptions options;
    private readonly Catalog? catalog;
    private readonly Notes notes;
    private readonly SalesPeriod period;
    private readonly Lifetimes lifetimes;
    private readonly ProductNames productNames;
    private readonly Exclusions exclusions;
    private readonly Ledger ledger;
    private readonly Unmatched unmatched;
    private readonly HeaderSearch headers;

    // Null for an export of one file.
    private readonly RepeatedRows? repeats;
    private readonly Absentees absentees = new();
    private bool hasLaunchDates;
    private long headerRow;
    private BadRowException? firstFault;

    public SalesImport(string firstTable, FileSettings settings, Window? window, Catalog? catalog, Notes notes)
    {
        name = settings.IsShared ? Notes.WholeExport : firstTable;
        options = settings.Options;
        this.catalog = catalog;
        this.notes = notes;
        period = new SalesPeriod(name, window, options.Periods, notes);
        lifetimes = new Lifetimes(name, options, notes);
        productNames = new ProductNames(name, notes);
        exclusions = new Exclusions(name, options, notes);
        ledger = new Ledger(name, settings, notes);
        unmatched = new Unmatched(name, catalog?.Name, settings);
        headers = new HeaderSearch(settings, catalog);
        repeats = settings.IsShared ? new RepeatedRows(notes) : null;
        hasLaunchDates = catalog?.Layout.Has(Field.LaunchDate) ?? false;
    }

    public bool IsMonthly => period.IsKnown;

    public void Add(Table source, Func<DateOrder?> sharedOrder)
    {
        // A day without sales leaves a file without rows.
        if (source.Settings.IsShared && source.Head.Count <= 1 && source.Rows.Take(2).Count() <= 1)
        {
            notes.Tally(NoteKind.Warning, "Files with no rows below a header are passed over", source.Name);
            return;
        }

        var layout = ColumnMatcher.Match(source, notes);
        headers.LookIn(layout);
        hasLaunchDates |= layout.Has(Field.LaunchDate);
        headerRow = layout.Header.Number;
        ledger.StartFile(layout);
        var table = new SalesTable(layout, catalog, period, sharedOrder, notes);
        foreach (var entry in table.Rows.Read())
        {
            try
            {
                Add(table, entry with { Store = ledger.StoreOf(entry) });
            }
            catch (BadRowException fault) when (options.SkipBadRows)
            {
                firstFault ??= fault;
                notes.Tally(NoteKind.Warning, "--skip-bad-rows left rows out", fault.Message);
            }
        }

        table.Kinds.Report(notes);
        repeats?.CloseFile(source.Name);
    }

    public List<SkuRow> Close()
    {
        lifetimes.Close(period, hasLaunchDates);
        if (ledger.IsEmpty)
        {
            throw new BadFileException(unmatched.ExplainEmptyTable() ?? ExplainEmptyTable());
        }

        headers.RefuseMissing();
        absentees.Report(name, ledger.Keys(), notes);
        productNames.Report();
        exclusions.Report();
        unmatched.Report(notes);
        catalog?.ReportUnsoldItems();
        return ledger.Close(lifetimes, productNames);
    }

    private void Add(SalesTable table, ProductRow entry)
    {
        var (row, layout) = (entry.Row, table.Layout);
        table.Rows.CheckShape(row);
        var product = table.Products.Read(row);
        if (row[layout[Field.Sku]].IsEmpty)
        {
            product = product with { Key = productNames.KeyOf(product.Key, table.Numbers.PeekUnits(row) ?? 0) };
        }

        var kind = table.Kinds.Of(row);
        var parts = table.Split(row);
        foreach (var part in parts)
        {
            if (part.Date is { } date && !period.EndsBefore(date) && kind is RowKind.Sale or RowKind.Doubtful)
            {
                lifetimes.Add(entry.Store, product.Key, date, table.PeekUnits(row, part));
            }
        }

        parts.RemoveAll(part => part.Date is { } date && !period.Contains(date));
        if (parts is [])
        {
            absentees.Add(entry.Store, product.Key, isDatedRow: layout.Months.Count == 0);
        }
        else if (kind == RowKind.Cancelled)
        {
            Warn(layout, "refunded, cancelled or void rows are left out", row);
        }
        else
        {
            AddSales(table, entry, product, kind, parts);
        }
    }

    private void AddSales(SalesTable table, ProductRow entry, Product product, RowKind kind, List<DatedCells> parts)
    {
        var (row, layout) = (entry.Row, table.Layout);
        var item = catalog?.Find(entry.Store, product.Key);
        var listed = item?.Rates ?? default;
        entry = entry.Category == "" && item is not null ? entry with { Category = item.Category } : entry;
        product = product.Or(item?.Product);
        if (exclusions.Recall(entry.Category, product.Key) ?? exclusions.Judge(
            product, entry.Category, Rates.Peek(row, layout, table.Numbers).Or(listed), layout.IsClean))
        {
            return;
        }

        // The whole row is read before any of it is added, since it may yet be skipped.
        var sales = parts.ConvertAll(part => table.Sales.Read(row, kind, part.Columns, listed));
        var lacksMargin = sales.Exists(sale => sale.Units != 0 && sale.UnitMargin is null);
        if (catalog is null && lacksMargin)
        {
            throw table.Sales.MissingMargin(row);
        }

        if (catalog is not null && (item is null || lacksMargin))
        {
            unmatched.Add(product.Key, sales.Sum(sale => sale.Units), isListed: item is not null, lacksMargin);
        }

        if (lacksMargin)
        {
            return;
        }

        var isAssumed = sales.Exists(sale => sale.IsAssumed);
        var sku = ledger.Open(entry, isAssumed ? product with { AssumedMargin = options.AssumeMargin } : product);
        for (var i = 0; i < sales.Count; i++)
        {
            sku.Add(sales[i]);
            repeats?.Add(entry.Store, parts[i].Date, product.Key, sales[i]);
        }

        if (kind == RowKind.Doubtful)
        {
            Warn(layout, "rows whose type or status suggests no sale are counted all the same; remove those that are "
                + "none", row);
        }
        else if (sales is [{ Units: > 0 }])
        {
            table.Kinds.CountAsSale(row);
        }
    }

    private string ExplainEmptyTable() => firstFault is not null
        ? $"No row can be read. The first is {firstFault.Message}."
        : exclusions.LeftAnyOut ? $"{name}: every product is left out, by --exclude or as postage, a fee or the like."
        : !absentees.IsEmpty ? $"{name}: every product is blank in the months that are read."
        : $"{name} has no products below its header in row {headerRow}.";

    private void Warn(Layout layout, string what, Row row) =>
        notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: {what}", layout.Describe(row));
}
