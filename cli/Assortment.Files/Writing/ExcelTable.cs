using Assortment.Files.Values;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Assortment.Files.Writing;

/// <summary>Writes one sheet with a frozen header. Text goes into text cells, which are never formulas.</summary>
internal static class ExcelTable
{
    private const int MaxRows = 1_048_576;

    /// <returns>A warning if any text had to be cut.</returns>
    public static async Task<string?> WriteAsync(
        Stream stream, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows, CancellationToken token)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(stream, cancellationToken: token);
        var sheet = new WorksheetOptions { FrozenRows = 1 };
        for (var i = 0; i < headers.Count; i++)
        {
            sheet.Column(i + 1).Width = headers[i] is "name" or "category" or "brand" ? 32 : 16;
        }

        await workbook.StartWorksheetAsync("Assortment", sheet, token);
        var (cutCount, firstCut) = (0, "");
        await workbook.AddHeaderRowAsync(
            headers.Select(ExcelText.Encode).ToArray(), workbook.AddStyle(new Style { Font = { Bold = true } }), token);
        foreach (var row in rows)
        {
            if (workbook.NextRowNumber > MaxRows)
            {
                throw new BadFileException("A worksheet holds at most 1,048,576 rows. Write a .csv file instead.");
            }

            foreach (var (column, _) in row.Index().Where(cell => cell.Item.Text?.Length > ExcelText.MaxLength))
            {
                firstCut = cutCount++ == 0 ? $"row {workbook.NextRowNumber}, column {column + 1}" : firstCut;
            }

            await workbook.AddRowAsync(row.Select(ToDataCell).ToArray(), token);
        }

        await workbook.FinishAsync(token);
        return cutCount == 0 ? null
            : $"The text of {Words.Count(cutCount, "cell")} is cut to the 32,767 characters that Excel allows; the "
                + $"first is in {firstCut}. A .csv file keeps all of it.";
    }

    // A worksheet has no infinity and no NaN.
    private static DataCell ToDataCell(Cell cell) =>
        cell.Number is { } number && double.IsFinite(number)
            ? new DataCell(number)
            : new DataCell(cell.Text is null ? null : ExcelText.Encode(cell.Text));
}
