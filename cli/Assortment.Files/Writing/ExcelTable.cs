using System.Globalization;
using Assortment.Files.Values;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Assortment.Files.Writing;

/// <summary>Writes the sheets of one workbook. Text goes into text cells, which are never formulas.</summary>
internal sealed class ExcelTable(Spreadsheet workbook, string currency)
{
    private const int MaxRows = 1_048_576;

    // In characters. The margin leaves room for capitals, and for the filter's button in the header.
    private const int WidestColumn = 70;
    private const int ColumnMargin = 4;

    private readonly Dictionary<(NumberKind Kind, bool IsProse), StyleId> styles = [];
    private readonly List<string> cutCells = [];

    /// <returns>A warning if any text had to be cut.</returns>
    public static async Task<string?> WriteAsync(
        Stream stream, IEnumerable<Sheet> sheets, string currency, CancellationToken token)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(stream, cancellationToken: token);
        var writer = new ExcelTable(workbook, currency);
        foreach (var sheet in sheets)
        {
            await writer.AddAsync(sheet, token);
        }

        await workbook.FinishAsync(token);
        return writer.cutCells is not [var first, ..] ? null
            : $"The text of {Words.Count(writer.cutCells.Count, "cell")} is cut to the 32,767 characters that Excel "
                + $"allows; the first is in {first}. A .csv file keeps all of it.";
    }

    // A worksheet has no infinity and no NaN.
    private static DataCell ToDataCell(Cell cell) =>
        cell.Number is { } number && double.IsFinite(number)
            ? new DataCell(number)
            : new DataCell(cell.Text is null ? null : ExcelText.Encode(cell.Text));

    private async Task AddAsync(Sheet sheet, CancellationToken token)
    {
        if (sheet.Rows.Count >= MaxRows)
        {
            throw new BadFileException("A worksheet holds at most 1,048,576 rows. Write a .csv file instead.");
        }

        await workbook.StartWorksheetAsync(sheet.Name, Layout(sheet), token);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        await workbook.AddHeaderRowAsync(sheet.Headers.Select(ExcelText.Encode).ToArray(), bold, token);
        foreach (var row in sheet.Rows)
        {
            cutCells.AddRange(row.Index().Where(cell => cell.Item.Text?.Length > ExcelText.MaxLength)
                .Select(cell => $"row {workbook.NextRowNumber}, column {cell.Index + 1} of the sheet {sheet.Name}"));
            var cells = row.Select(cell => new StyledCell(ToDataCell(cell), StyleOf(cell.Kind, sheet.IsProse)));
            await workbook.AddRowAsync(cells.ToArray(), token);
        }
    }

    private WorksheetOptions Layout(Sheet sheet)
    {
        var lastCell = $"{SpreadsheetUtility.GetColumnName(sheet.Headers.Count)}{sheet.Rows.Count + 1}";
        var layout = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = sheet.IsProse ? null : new AutoFilterOptions($"A1:{lastCell}"),
        };
        foreach (var (column, header) in sheet.Headers.Index())
        {
            var longest = sheet.Rows.Select(row => Length(row.ElementAtOrDefault(column))).Append(header.Length).Max();
            layout.Column(column + 1).Width = Math.Min(longest + ColumnMargin, WidestColumn);
        }

        return layout;
    }

    private int Length(Cell cell) => cell.Text?.Length
        ?? cell.Number?.ToString("N2", CultureInfo.InvariantCulture).Length + currency.Length
        ?? 0;

    private StyleId StyleOf(NumberKind kind, bool isProse)
    {
        if (!styles.TryGetValue((kind, isProse), out var id))
        {
            var style = new Style { Format = FormatOf(kind) };
            if (isProse)
            {
                style.Alignment.WrapText = true;
                style.Alignment.Horizontal = HorizontalAlignment.Left;
                style.Alignment.Vertical = VerticalAlignment.Top;
            }

            id = workbook.AddStyle(style);
            styles.Add((kind, isProse), id);
        }

        return id;
    }

    private NumberFormat? FormatOf(NumberKind kind) => kind switch
    {
        NumberKind.Money when currency != "" => NumberFormat.Custom($"\"{currency.Replace("\"", "")}\"#,##0.00"),
        NumberKind.Money or NumberKind.Amount => NumberFormat.Custom("#,##0.00"),
        NumberKind.Share => NumberFormat.Custom("0.0%"),
        _ => null,
    };
}
