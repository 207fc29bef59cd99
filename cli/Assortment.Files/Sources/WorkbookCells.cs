using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;
using ExcelDataReader;

namespace Assortment.Files.Sources;

/// <summary>Reads a worksheet's cells with what their formats say: padded codes, percentages and dates.</summary>
internal static partial class WorkbookCells
{
    public static RawCell[] Read(IExcelDataReader reader)
    {
        var cells = new RawCell[reader.FieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = reader.GetValue(i) switch
            {
                null => reader.GetCellError(i) is { } error ? new RawCell($"#{error}") : default,
                double number when double.IsFinite(number) => Number(number, Format(i)),
                int number => Number(number, Format(i)),
                DateTime date => Date(date, Format(i)),
                var other => new RawCell(Words.Tidy(Convert.ToString(other, CultureInfo.InvariantCulture))),
            };
        }

        return cells;

        string Format(int column) => reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "";
    }

    /// <summary>A month is stored as its first day, and shown without the day.</summary>
    private static RawCell Date(DateTime date, string format)
    {
        var shown = Literal().Replace(format, "");
        var isMonth = date.Day == 1 && shown.AsSpan().ContainsAny("yY") && !shown.AsSpan().ContainsAny("dD");
        return new RawCell(date.ToString(isMonth ? "yyyy-MM" : "yyyy-MM-dd", CultureInfo.InvariantCulture));
    }

    private static RawCell Number(double value, string format)
    {
        if (format.Contains('%'))
        {
            // A quoted or escaped percent sign is only shown, and does not scale the number.
            var percent = Literal().Replace(format, "").Contains('%') ? value * 100 : value;
            return new RawCell(percent.ToString("G15", CultureInfo.InvariantCulture) + "%", percent);
        }

        var shown = !double.IsInteger(value) ? "R" : CodeFormat().IsMatch(format) ? format : "0";
        return new RawCell(value.ToString(shown, CultureInfo.InvariantCulture), value);
    }

    [GeneratedRegex("""  "[^"]*" | \\.  """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Literal();

    // 00000, 000-000 and "A"0000 mean the same to .NET as to Excel.
    [GeneratedRegex("""^("[^"]*")?0(0|-|\\-)*0$""")]
    private static partial Regex CodeFormat();
}
