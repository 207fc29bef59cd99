using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Reads a table's dates, in the one order that the user gives or some date in the file proves.</summary>
/// <remarks><c>elsewhere</c>: the order that other files or columns prove, for when these dates prove none.</remarks>
internal sealed partial class DateReader(Layout layout, DateOrder? givenOrder, Func<DateOrder?> elsewhere, Notes notes)
{
    private const int MaxCached = 10_000;

    private readonly Dictionary<string, SaleDate> cache = [];
    private DateOrder? order = givenOrder;
    private string reason = "under --date-order";

    public SaleDate Read(Row row, int column)
    {
        var text = TextOf(row, column);
        if (!cache.TryGetValue(text, out var date))
        {
            if (cache.Count == MaxCached)
            {
                cache.Clear();
            }

            cache[text] = date = Parse(text, row, column);
        }

        return date;
    }

    /// <summary>The order that the dates of sale prove.</summary>
    public DateOrder? FindOrder() => FindOrder(inHeader: layout.Months.Count > 0, layout[Field.Date]);

    private string TextOf(Row row, int column)
    {
        var text = row[column].Text;
        text = text.Contains(':') ? DateText.TimeOfDay().Replace(text, "") : text;
        var year = row[layout[Field.Year]].Text;
        return year != "" && text != "" && !text.Contains(year) && !IsDate(text) ? $"{year} {text}" : text;

        static bool IsDate(string text) => text.Count(char.IsAsciiDigit) > 2;
    }

    private SaleDate Parse(string text, Row row, int column)
    {
        // A spreadsheet's count of days, left over where a cell lost its date format.
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var serial)
            && serial is > 30_000 and < 70_000)
        {
            return SaleDate.Of(DateOnly.FromDateTime(DateTime.FromOADate(serial)));
        }

        var place = layout.Place(row, column);
        if (column == layout[Field.Date] && layout.IsWeekly && YearAndWeek().Match(text) is { Success: true } match)
        {
            // An ISO week belongs to the year, and so here to the month, of its Thursday.
            var (year, week) = (Number("year"), Number("week"));
            return week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
                ? SaleDate.Of(ISOWeek.ToDateOnly(year, week, DayOfWeek.Thursday))
                : throw new BadRowException(place, $"{Words.Quote(text)} is not an ISO week", "--periods N");

            int Number(string group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        }

        if (DateText.Parse(text, order == DateOrder.Ymd) is not { } date
            || (row != layout.Header && date.OtherWords != ""))
        {
            return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var month)
                && month is >= 1 and <= 12
                && Words.Fold(layout.Header[column].Text) == "month"
                ? new SaleDate(0, month)
                : throw new BadRowException(place, $"{Words.Quote(text)} is not a date", "--column date=HEADER");
        }

        if (date.DayFirst == date.MonthFirst)
        {
            return date.DayFirst!.Value;
        }

        order ??= FindOrder(row == layout.Header, column) ?? Borrow() ?? throw new BadFileException(
            $"{place}: {Words.Quote(text)} could be {date.DayFirst} (--date-order dmy) or {date.MonthFirst} "
            + "(--date-order mdy), and nothing in the file settles it.");
        return (order == DateOrder.Dmy ? date.DayFirst : date.MonthFirst) ?? throw new BadRowException(
            place, $"{Words.Quote(text)} is not a date with the {FirstPart(order.Value)} first, {reason}");
    }

    private DateOrder? Borrow()
    {
        reason = "as the export's other dates have it";
        return elsewhere();
    }

    private DateOrder? FindOrder(bool inHeader, int column)
    {
        var cells = inHeader
            ? layout.Months.Select(month => (Row: layout.Header, Column: month.DateColumn))
            : layout.Body().Select(row => (Row: row, Column: column));
        string? previous = null;
        foreach (var (row, at) in cells)
        {
            var text = TextOf(row, at);
            if (text != previous && DateText.Parse(text)?.ProvenOrder is { } proven)
            {
                reason = $"as {Words.Quote(text)} in row {row.Number} has it";
                notes.Read($"{layout.Table.Name}: dates have the {FirstPart(proven)} first, {reason}.");
                return proven;
            }

            previous = text;
        }

        return null;
    }

    private static string FirstPart(DateOrder order) => order == DateOrder.Dmy ? "day" : "month";

    [GeneratedRegex(
        @"^((?<year>20[0-9]{2})[-/. ]?W?(?<week>[0-9]{1,2})|W?(?<week>[0-9]{1,2})[-/. ](?<year>20[0-9]{2}))$")]
    private static partial Regex YearAndWeek();
}
