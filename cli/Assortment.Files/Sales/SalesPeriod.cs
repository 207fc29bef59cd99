using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Decides which dates count, and by how many months the units are divided.</summary>
internal sealed class SalesPeriod(Layout layout, Window? window, double? periods, Notes notes)
{
    private const double DaysPerMonth = 365.25 / 12;

    private readonly SortedSet<int> _months = [];
    private DateOnly _firstDay = DateOnly.MaxValue;
    private DateOnly _lastDay = DateOnly.MinValue;
    private bool _onlyOneDayOfMonth = true;
    private bool _onlyMonthEnds = true;
    private bool _lacksYear;

    private string Name => layout.Table.Name;

    /// <summary>Records a date, and says whether it is in the window.</summary>
    public bool Admit(SaleDate date)
    {
        var month = date.MonthNumber;
        if (date.Year == 0)
        {
            _lacksYear = true;
            month = window is null ? month : PlaceInWindow(month);
        }
        else
        {
            var day = new DateOnly(date.Year, date.Month, Math.Max(1, date.Day));
            _onlyOneDayOfMonth &= _months.Count == 0 || day.Day == _firstDay.Day;
            (_firstDay, _lastDay) = (day < _firstDay ? day : _firstDay, day > _lastDay ? day : _lastDay);
            _onlyMonthEnds &= date.Day == DateTime.DaysInMonth(date.Year, date.Month);
        }

        _months.Add(month);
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

        if (_months.Count == 0 && layout.Has(Field.Year))
        {
            notes.Warn($"{Name} has years but no months, so all its units are taken as one month's. Pass --periods 12 "
                + "for one year.");
            return 1;
        }

        if (_months.Count == 0)
        {
            notes.Read($"{Name}: there are no dates, so the units are taken as one month's; --periods overrides it.");
            return 1;
        }

        // Monthly figures are often dated by one day of their month.
        var isMonthly = _lacksYear || (!layout.IsWeekly
            && (_onlyMonthEnds || (_onlyOneDayOfMonth && (_firstDay.Day == 1 || _months.Count > 1))));
        return window is not null ? CountWindow(window) : isMonthly ? CountWholeMonths() : CountDays();
    }

    private int PlaceInWindow(int monthOfYear) => window is { From: { } from, To: { } to } && to - from < 12
        ? from + ((monthOfYear - (from % 12) + 12) % 12)
        : throw new BadFileException($"{Name} names months without a year, so --from and --to must span at most 12.");

    private int CountWindow(Window asked)
    {
        if (!_months.Any(asked.Contains))
        {
            throw new BadFileException($"{Name} has no sales from {asked}: its dates run from "
                + $"{new Window(_months.Min, _months.Max)}. Change --from and --to, or --plan-for, which reads the "
                + "year before.");
        }

        var (from, to) = (asked.From ?? _months.Min, asked.To ?? _months.Max);
        notes.Assume(
            $"{Name}: units are the mean per month over {Words.Count(to - from + 1, "month")}, {new Window(from, to)}"
            + (_lacksYear ? ", which the file's months are taken to be, though it names no year." : "."));
        WarnOfEmptyMonths(from, to);
        return to - from + 1;
    }

    private int CountWholeMonths()
    {
        var isListed = layout.Months.Count > 0 || _lacksYear;
        var count = isListed ? _months.Count : _months.Max - _months.Min + 1;
        notes.Assume(
            $"{Name}: with no --from and --to, units are the mean over the file's {Words.Count(count, "whole month")}"
            + (_lacksYear ? "." : $", {new Window(_months.Min, _months.Max)}."));
        if (!isListed)
        {
            WarnOfEmptyMonths(_months.Min, _months.Max);
        }

        return count;
    }

    private double CountDays()
    {
        // A date that stands for a week covers six more days.
        var isWeekly = layout.IsWeekly
            || (layout.Months.Count > 1 && _lastDay.DayNumber - _firstDay.DayNumber == 7 * (layout.Months.Count - 1));
        var days = _lastDay.DayNumber - _firstDay.DayNumber + (isWeekly ? 7 : 1);
        notes.Assume($"{Name}: with no --from and --to, the span of the dates is used: {_firstDay:O} to {_lastDay:O}, "
            + $"{Words.Count(days, "day")}. Units are scaled by days to a month of 30.44.");
        if (days < 28)
        {
            notes.Warn(
                $"{Name} covers only {Words.Count(days, "day")}, so its units are scaled up. If they are a whole "
                + "month's, pass --periods 1.");
        }

        WarnOfEmptyMonths(_months.Min, _months.Max);
        return days / DaysPerMonth;
    }

    private void WarnOfEmptyMonths(int from, int to)
    {
        foreach (var month in Enumerable.Range(from, to - from + 1).Except(_months))
        {
            notes.Tally(NoteKind.Warning, $"{Name}: months with no data count as no sales, which lowers the means",
                SaleDate.OfMonthNumber(month).ToString());
        }
    }
}
