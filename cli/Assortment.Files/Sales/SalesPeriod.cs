using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Decides which dates count, and by how many months the units are divided.</summary>
internal sealed class SalesPeriod(Layout layout, Window? window, double? periods, Notes notes)
{
    private const double DaysPerMonth = 365.25 / 12;

    private readonly SortedSet<int> months = [];
    private DateOnly firstDay = DateOnly.MaxValue;
    private DateOnly lastDay = DateOnly.MinValue;
    private bool onlyOneDayOfMonth = true;
    private bool onlyMonthEnds = true;
    private bool lacksYear;

    private string Name => layout.Table.Name;

    /// <summary>Records a date, and says whether it is in the window.</summary>
    public bool Admit(SaleDate date)
    {
        var month = date.MonthNumber;
        if (date.Year == 0)
        {
            lacksYear = true;
            month = window is null ? month : PlaceInWindow(month);
        }
        else
        {
            var day = new DateOnly(date.Year, date.Month, Math.Max(1, date.Day));
            onlyOneDayOfMonth &= months.Count == 0 || day.Day == firstDay.Day;
            (firstDay, lastDay) = (day < firstDay ? day : firstDay, day > lastDay ? day : lastDay);
            onlyMonthEnds &= date.Day == DateTime.DaysInMonth(date.Year, date.Month);
        }

        months.Add(month);
        return window?.Contains(month) ?? true;
    }

    /// <summary>The divisor, once every date has been seen.</summary>
    public double CountMonths()
    {
        if (periods is { } given)
        {
            notes.Read($"{Name}: units are divided by --periods {Words.Show(given)}.");
            return given;
        }

        if (this.months.Count == 0 && layout.Has(Field.Year))
        {
            notes.Warn($"{Name} has years but no months, so all its units are taken as one month's. Pass --periods 12 "
                + "for one year.");
            return 1;
        }

        if (this.months.Count == 0)
        {
            notes.Read($"{Name}: there are no dates, so the units are taken as one month's; --periods overrides it.");
            return 1;
        }

        // Monthly figures are often dated by one day of their month.
        var isMonthly = lacksYear || (!layout.IsWeekly
            && (onlyMonthEnds || (onlyOneDayOfMonth && (firstDay.Day == 1 || this.months.Count > 1))));
        return window is not null ? CountWindow(window) : isMonthly ? CountWholeMonths() : CountDays();
    }

    private int PlaceInWindow(int monthOfYear) => window is { From: { } from, To: { } to } && to - from < 12
        ? from + ((monthOfYear - (from % 12) + 12) % 12)
        : throw new BadFileException($"{Name} names months without a year, so --from and --to must span at most 12.");

    private int CountWindow(Window asked)
    {
        if (!months.Any(asked.Contains))
        {
            throw new BadFileException($"{Name} has no sales from {asked}: its dates run from "
                + $"{new Window(months.Min, months.Max)}. Change --from and --to, or --plan-for, which reads the "
                + "year before.");
        }

        var (from, to) = (asked.From ?? months.Min, asked.To ?? months.Max);
        notes.Assume(
            $"{Name}: units are the mean per month over {Words.Count(to - from + 1, "month")}, {new Window(from, to)}"
            + (lacksYear ? ", which the file's months are taken to be, though it names no year." : "."));
        WarnOfEmptyMonths(from, to);
        return to - from + 1;
    }

    private int CountWholeMonths()
    {
        var isListed = layout.Months.Count > 0 || lacksYear;
        var count = isListed ? months.Count : months.Max - months.Min + 1;
        notes.Assume(
            $"{Name}: with no --from and --to, units are the mean over the file's {Words.Count(count, "whole month")}"
            + (lacksYear ? "." : $", {new Window(months.Min, months.Max)}."));
        if (!isListed)
        {
            WarnOfEmptyMonths(months.Min, months.Max);
        }

        return count;
    }

    private double CountDays()
    {
        // A date that stands for a week covers six more days.
        var isWeekly = layout.IsWeekly
            || (layout.Months.Count > 1 && lastDay.DayNumber - firstDay.DayNumber == 7 * (layout.Months.Count - 1));
        var days = lastDay.DayNumber - firstDay.DayNumber + (isWeekly ? 7 : 1);
        notes.Assume($"{Name}: with no --from and --to, the span of the dates is used: {firstDay:O} to {lastDay:O}, "
            + $"{Words.Count(days, "day")}. Units are scaled by days to a month of 30.44.");
        if (days < 28)
        {
            notes.Warn(
                $"{Name} covers only {Words.Count(days, "day")}, so its units are scaled up. If they are a whole "
                + "month's, pass --periods 1.");
        }

        WarnOfEmptyMonths(months.Min, months.Max);
        return days / DaysPerMonth;
    }

    private void WarnOfEmptyMonths(int from, int to)
    {
        foreach (var month in Enumerable.Range(from, to - from + 1).Except(this.months))
        {
            notes.Tally(NoteKind.Warning, $"{Name}: months with no data count as no sales, which lowers the means",
                SaleDate.OfMonthNumber(month).ToString());
        }
    }
}
