using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Reads a table's dates, in the one order that the user gives or some date in the file proves.</summary>
internal sealed partial class DateReader(Layout layout, DateOrder? givenOrder, Notes notes)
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
            var day = DateTime.FromOADate(serial);
            return new SaleDate(day.Year, day.Month, day.Day);
        }

        var place = layout.Place(row, column);
        if (layout.IsWeekly && YearAndWeek().Match(text) is { Success: true } match)
        {
            // An ISO week belongs to the year, and so here to the month, of its Thursday.
            var (year, week) = (Number("year"), Number("week"));
            var day = week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
                ? ISOWeek.ToDateTime(year, week, DayOfWeek.Thursday)
                : throw new BadRowException(place, $"{Words.Quote(text)} is not an ISO week", "--periods N");
            return new SaleDate(day.Year, day.Month, day.Day);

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

        order ??= FindOrder(row, column) ?? throw new BadFileException(
            $"{place}: {Words.Quote(text)} could be {date.DayFirst} (--date-order dmy) or {date.MonthFirst} "
            + "(--date-order mdy), and nothing in the file settles it.");
        return (order == DateOrder.Dmy ? date.DayFirst : date.MonthFirst) ?? throw new BadRowException(
            place, $"{Words.Quote(text)} is not a date with the {FirstPart(order.Value)} first, {reason}");
    }

    private DateOrder? FindOrder(Row asking, int column)
    {
        var cells = asking == layout.Header
            ? layout.Months.Select(month => (Row: asking, Column: month.DateColumn))
            : layout.Body().Select(row => (Row: row, Column: column));
        string? previous = null;
        foreach (var (row, at) in cells)
        {
            var text = TextOf(row, at);
            if (text != previous && DateText.Parse(text)?.ProvenOrder is { } order)
            {
                reason = $"as {Words.Quote(text)} in row {row.Number} has it";
                notes.Read($"{layout.Table.Name}: dates have the {FirstPart(order)} first, {reason}.");
                return order;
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
