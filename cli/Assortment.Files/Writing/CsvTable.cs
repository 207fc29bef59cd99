using System.Buffers;
using System.Globalization;

namespace Assortment.Files.Writing;

/// <summary>Writes RFC 4180 rows as they come. Numbers have the fewest digits that read back exactly.</summary>
public static class CsvTable
{
    // Also the other separators, which a spreadsheet in another locale would split at, laying a formula bare.
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(TextWriter writer, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows)
    {
        WriteHeader(writer, headers);
        foreach (var row in rows)
        {
            WriteRow(writer, row);
        }
    }

    public static void WriteHeader(TextWriter writer, IReadOnlyList<string> headers) =>
        WriteRow(writer, [.. headers.Select(header => (Cell)header)]);

    public static void WriteRow(TextWriter writer, IReadOnlyList<Cell> row) =>
        writer.Write(string.Join(',', row.Select(Format)) + "\n");

    private static string Format(Cell cell)
    {
        if (cell.Number is { } number)
        {
            // Adding zero turns -0 into 0.
            return (number + 0.0).ToString(CultureInfo.InvariantCulture);
        }

        var text = FormulaGuard.Add(cell.Text ?? "");
        return text.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
