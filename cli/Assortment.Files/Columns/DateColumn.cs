using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>
/// Finds the dates of sale under a header that is not known. A product comes back on other days of sale, while the
/// date of its creation or its last delivery stands once.
/// </summary>
internal static partial class DateColumn
{
    private const int MaxRows = 100_000;

    public static void Find(Layout layout, Notes notes)
    {
        var settings = layout.Settings;
        if (layout.Has(Field.Date) || layout.Months.Count > 0 || settings.IsCatalog || settings.IsChosen(Field.Date)
            || settings.Options.Periods is not null)
        {
            return;
        }

        var dated = layout.UnusedColumns.Where(column => HoldsDates(layout, column)).ToList();
        var isAskedFor = (settings.Options.From ?? settings.Options.To ?? settings.Options.PlanFor) is not null;
        var found = isAskedFor && dated is [var only]
            ? only
            : dated.FirstOrDefault(column => DatesSales(layout, column), Layout.None);
        if (found != Layout.None)
        {
            layout[Field.Date] = found;
            notes.Assume($"{layout.Table.Name}: {layout.Title(found)} holds dates, and is read as the date of sale; "
                + "--column date=HEADER overrides it, and --column date= reads none.");
        }
        else if (dated is [var first, ..] && !layout.IsClean)
        {
            notes.Warn($"{layout.Table.Name}: {layout.Title(first)} holds dates, but no product has two, so it is not "
                + $"used. If they are the dates of sale, pass {layout.Flag(Field.Date, first)}.");
        }
    }

    /// <summary>Launch dates look like any others, so they are not guessed at, but pointed out.</summary>
    public static void SuggestLaunch(Layout layout, Notes notes)
    {
        if (layout.Settings.Options.ProtectNew is not null && !layout.Has(Field.LaunchDate)
            && !layout.Settings.IsChosen(Field.LaunchDate)
            && layout.UnusedColumns.Where(column => HoldsDates(layout, column) && !DatesSales(layout, column))
                .ToList() is [var first, ..])
        {
            notes.Warn($"{layout.Table.Name}: if {layout.Title(first)} tells which SKUs are new, pass "
                + $"{layout.Flag(Field.LaunchDate, first)}.");
        }
    }

    private static bool HoldsDates(Layout layout, int column)
    {
        var cells = layout.Sample.Where(row => layout.KeyOf(row) != "").Select(row => row[column]).ToList();
        return !OtherDate().IsMatch(layout.Header[column].Text) && cells.Count > 0
            && cells.Count(IsDate) >= 0.75 * cells.Count;

        // 12.2026 and 202612 are as likely a price and a code.
        static bool IsDate(RawCell cell) =>
            cell.Text.Length < 40 && DateText.Parse(cell.Text) is { OtherWords: "" } text
            && (text.DayFirst ?? text.MonthFirst) is { Year: > 0 } date && (date.Day > 0 || cell.AsNumber() is null);
    }

    /// <summary>Whether a product has two dates, or the whole column is the one day of a list of sales.</summary>
    private static bool DatesSales(Layout layout, int column)
    {
        Dictionary<(string Store, string Key), string> firstDates = [];
        var repeats = false;
        foreach (var row in layout.Body().Take(MaxRows).Where(row => layout.KeyOf(row) != "" && !row[column].IsEmpty))
        {
            var product = (row[layout[Field.Store]].Text, layout.KeyOf(row));
            repeats |= !firstDates.TryAdd(product, row[column].Text);
            if (firstDates[product] != row[column].Text)
            {
                return true;
            }
        }

        return repeats && firstDates.Values.Distinct().Count() == 1;
    }

    [GeneratedRegex(@"expir|best.?before|use.?by|\bmhd\b|birth|\bdue\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherDate();
}
