using Assortment.Files.Columns;
using Assortment.Files.Outline;
using Assortment.Files.Periods;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>One file of an export, with its columns settled and a reader for each part of a row.</summary>
internal sealed class SalesTable
{
    private readonly DateReader? dates;
    private readonly SalesPeriod period;

    /// <remarks><c>sharedOrder</c>: the order of day and month that the export's other files prove.</remarks>
    public SalesTable(Layout layout, Catalog? catalog, SalesPeriod period, Func<DateOrder?> sharedOrder, Notes notes)
    {
        var settings = layout.Settings;
        this.period = period;
        Layout = layout;
        Numbers = new NumberReader(layout, notes);
        new VagueHeaders(layout, Numbers, notes).SettleForSales(
            catalog?.Completes(layout) ?? false, catalog?.Layout is { HasPrice: true, HasStatedMargin: false });
        LayoutReport.DescribeColumns(layout, notes);
        LayoutReport.DescribeMargin(layout, notes);
        if (settings.Options.ReturnTypes.Count > 0
            && layout.FirstOf(Field.TransactionType, Field.Status) == Layout.None)
        {
            var lack = $"{layout.Table.Name}: no column is known to hold the type of a row, among "
                + $"{layout.ListHeaders()}.{settings.Advise(" Name it with {0}.", "--column transaction_type=HEADER")}";

            if (!settings.IsShared)
            {
                throw new BadFileException(lack);
            }

            // Another of the files may have the types.
            notes.Warn(lack);
        }

        var tax = new Tax(layout, notes);
        tax.Report(layout.HasPrice && !layout.HasStatedMargin, catalog?.Layout.Has(Field.TaxRate) ?? false);
        catalog?.ReportTax(layout);
        period.Include(layout);

        dates = settings.Options.Periods is null
            ? new DateReader(layout, settings.DateOrder, sharedOrder, notes)
            : null;
        var launches = new DateReader(layout, settings.DateOrder, () => dates?.FindOrder() ?? sharedOrder(), notes);
        Rows = new ProductRows(layout, Numbers, notes, catalog?.Layout.Has(Field.Category) ?? false);
        Products = new ProductReader(layout, Numbers, launches, notes);
        Kinds = new RowKinds(layout, Numbers);
        Sales = new SaleReader(layout, Numbers, tax, notes);

        var monthDates = dates is null ? null : period.PlaceColumns(
            layout.Months.ConvertAll(month => month.Month ?? dates.Read(layout.Header, month.DateColumn)));
        Months = [.. layout.Months.Select((month, i) => new DatedCells(month, monthDates?[i]))];
    }

    public Layout Layout { get; }

    public NumberReader Numbers { get; }

    public ProductRows Rows { get; }

    public ProductReader Products { get; }

    public RowKinds Kinds { get; }

    public SaleReader Sales { get; }

    private List<DatedCells> Months { get; }

    /// <summary>The row as a whole, or each of its months that is not blank.</summary>
    public List<DatedCells> Split(Row row)
    {
        if (Months is not [])
        {
            return Months.FindAll(
                month => month.Columns!.Columns.Any(cell => IsSale(cell.Key) && !row[cell.Value].IsBlank));
        }

        var isDated = dates is not null && Layout.Has(Field.Date);
        return [new DatedCells(null, isDated ? period.Place(dates!.Read(row, Layout[Field.Date])) : null)];

        static bool IsSale(Field field) => field is Field.Units or Field.Returns || field.IsTotal();
    }

    public double PeekUnits(Row row, DatedCells cells) =>
        Numbers.Peek(row, cells.Columns?.Columns[Field.Units] ?? Layout[Field.Units]) ?? 0;
}

/// <summary>The cells of a row that belong to one date.</summary>
/// <param name="Columns">Null where the columns are not months.</param>
/// <param name="Date">Null where the file has no dates, or they are not used.</param>
internal readonly record struct DatedCells(MonthColumns? Columns, SaleDate? Date);
