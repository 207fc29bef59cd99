using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Periods;

/// <summary>Decides which dates count, and by how many months the units are divided.</summary>
internal sealed class SalesPeriod(string export, Window? window, double? periods, Notes notes)
{
    private readonly SortedSet<int> months = [];
    private readonly HashSet<SaleDate> columnDates = [];
    private DateOnly firstDay = DateOnly.MaxValue;
    private DateOnly lastDay = DateOnly.MinValue;
    private bool onlyOneDayOfMonth = true;
    private bool onlyMonthEnds = true;
    private bool namesMonths;
    private bool namesWeeks;
    private bool hasYears;
    private bool lacksYear;
    private string? datedFile;
    private string? undatedFile;

    public bool IsKnown => periods is not null || months.Count > 0;

    /// <summary>Takes note of how a file is dated, before its rows.</summary>
    public void Include(Layout layout)
    {
        var name = layout.Table.Name;
        var isDated = layout.Has(Field.Date) || layout.Months.Count > 0;
        if (window is not null && !isDated)
        {
            throw new BadFileException($"{name} has no dates to choose {window} from. Name their column with "
                + "--column date=HEADER, or say how many months the file covers with --periods N.");
        }

        datedFile ??= isDated ? name : null;
        undatedFile ??= isDated ? null : name;
        if (periods is null && datedFile is not null && undatedFile is not null)
        {
            throw new BadFileException($"{undatedFile} has no dates, but {datedFile} has. Leave one out, name the "
                + "dates with --column date=HEADER, or say how many months all files cover with --periods N.");
        }

        namesMonths |= layout.IsMonthly;
        namesWeeks |= layout.IsWeekly;
        hasYears |= layout.Has(Field.Year);
    }

    /// <summary>Records the dates of a file's month columns, and returns each with a year.</summary>
    public List<SaleDate> PlaceColumns(List<SaleDate> dates)
    {
        columnDates.UnionWith(dates);
        var year = 1;
        return [.. dates.Select((date, i) => Place(date, i > 0 && date.Month < dates[i - 1].Month ? ++year : year))];
    }

    /// <summary>Records a date, and returns it with a year: the window's, or else a stand-in, if it has none.</summary>
    public SaleDate Place(SaleDate date, int standInYear = 1)
    {
        if (date.Year == 0)
        {
            lacksYear = true;
            date = window is null
                ? date with { Year = standInYear }
                : SaleDate.OfMonthNumber(PlaceInWindow(date.MonthNumber));
        }

        var day = date.FirstDay;
        namesMonths |= date.Day == 0;
        onlyOneDayOfMonth &= months.Count == 0 || day.Day == firstDay.Day;
        onlyMonthEnds &= date.Day == DateTime.DaysInMonth(date.Year, date.Month);
        firstDay = day < firstDay ? day : firstDay;
        lastDay = day > lastDay ? day : lastDay;
        months.Add(date.MonthNumber);
        return date;
    }

    public bool Contains(SaleDate date) => window?.Contains(date.MonthNumber) ?? true;

    public bool EndsBefore(SaleDate date) => date.MonthNumber > window?.To;

    /// <summary>The divisor, once every date has been seen; and the calendar, if the dates make one.</summary>
    public (double Months, Timeline? Timeline) Close()
    {
        if (periods is { } given)
        {
            notes.Read($"{export}: units are divided by --periods {Words.Show(given)}.");
            return (given, null);
        }

        if (months.Count == 0)
        {
            ReportNoDates();
            return (1, null);
        }

        // Monthly figures are often dated by one day of their month. A single day is just that, unless headed Month.
        var isMonthly = lacksYear || (!namesWeeks && (onlyMonthEnds || onlyOneDayOfMonth)
            && (months.Count > 1 || namesMonths));
        var timeline = window is not null ? OfWindow(window, isMonthly) : isMonthly ? OfWholeMonths() : OfDays();

        // Without years, November may come before March or after it.
        var isInOrder = !lacksYear || window is not null
            || (months.Count == months.Max - months.Min + 1 && (months.Count < 12 || columnDates.Count > 0));
        return (timeline.Months, isInOrder ? timeline : null);
    }

    private void ReportNoDates()
    {
        if (hasYears)
        {
            notes.Warn($"{export} has years but no months, so all its units are taken as one month's. Pass --periods "
                + "12 for one year.");
        }
        else
        {
            notes.Read($"{export}: there are no dates, so the units are taken as one month's; --periods overrides it.");
        }
    }

    private int PlaceInWindow(int monthOfYear) => window is { From: { } from, To: { } to } && to - from < 12
        ? from + ((monthOfYear - (from % 12) + 12) % 12)
        : throw new BadFileException($"{export} names months without a year, so --from and --to must span at most 12.");

    private Timeline OfWindow(Window asked, bool isMonthly)
    {
        if (!months.Any(asked.Contains))
        {
            throw new BadFileException($"{export} has no sales from {asked}: its dates run from "
                + $"{new Window(months.Min, months.Max)}. "
                + (asked.IsForPlan ? "--plan-for reads the year before the one it names." : "Choose among those."));
        }

        var (from, to) = (asked.From ?? months.Min, asked.To ?? months.Max);
        notes.Assume(
            $"{export}: units are the mean per month over {Words.Count(to - from + 1, "month")}, {new Window(from, to)}"
            + (lacksYear ? ", which the file's months are taken to be, though it names no year." : "."));
        if (!isMonthly && !namesWeeks && firstDay == lastDay)
        {
            notes.Warn($"{export} covers only 1 day, whose units are taken as those of the months asked for.");
        }

        WarnOfEmptyMonths(from, to);
        return Timeline.OfMonths([.. Enumerable.Range(from, to - from + 1)], months, isMonthly);
    }

    private Timeline OfWholeMonths()
    {
        var isListed = columnDates.Count > 0 || lacksYear;
        int[] counted = [.. isListed ? months : Enumerable.Range(months.Min, months.Max - months.Min + 1)];
        var count = counted.Length;
        notes.Assume(
            $"{export}: with no --from and --to, units are the mean over the file's {Words.Count(count, "whole month")}"
            + (lacksYear ? "." : $", {new Window(months.Min, months.Max)}."));
        if (!isListed)
        {
            WarnOfEmptyMonths(months.Min, months.Max);
        }

        return Timeline.OfMonths(counted, months, isMonthly: true);
    }

    private Timeline OfDays()
    {
        // A date that stands for a week covers six more days.
        var isWeekly = namesWeeks
            || (columnDates.Count > 1 && lastDay.DayNumber - firstDay.DayNumber == 7 * (columnDates.Count - 1));
        var days = lastDay.DayNumber - firstDay.DayNumber + (isWeekly ? 7 : 1);
        notes.Assume($"{export}: with no --from and --to, the span of the dates is used: {firstDay:O} to {lastDay:O}, "
            + $"{Words.Count(days, "day")}. Units are scaled by days to a month of 30.44.");
        if (days < 28)
        {
            notes.Warn(
                $"{export} covers only {Words.Count(days, "day")}, so its units are scaled up. If they are a whole "
                + "month's, pass --periods 1.");
        }

        WarnOfEmptyMonths(months.Min, months.Max);
        return Timeline.OfDays(firstDay, days, months);
    }

    private void WarnOfEmptyMonths(int from, int to)
    {
        foreach (var month in Enumerable.Range(from, to - from + 1).Except(months))
        {
            notes.Tally(NoteKind.Warning, $"{export}: months with no data count as no sales, which lowers the means",
                SaleDate.OfMonthNumber(month).ToString());
        }
    }
}
