using Assortment.Files.Values;

namespace Assortment.Files.Periods;

/// <summary>The time over which units are averaged.</summary>
/// <param name="Start">Its first day.</param>
/// <param name="End">Its last day.</param>
/// <param name="Counted">Its month numbers, if it is made of whole months; empty if it is made of days.</param>
/// <param name="Seen">The numbers of the months that have any data, also outside it, in order.</param>
/// <param name="IsMonthly">True where a date tells only the month of its sales.</param>
internal sealed record Timeline(DateOnly Start, DateOnly End, int[] Counted, int[] Seen, bool IsMonthly)
{
    public const double DaysPerMonth = 365.25 / 12;

    public double Months => MonthsFrom(Start);

    public static Timeline OfDays(DateOnly start, int days, IEnumerable<int> seen) =>
        new(start, start.AddDays(days - 1), [], [.. seen], IsMonthly: false);

    public static Timeline OfMonths(int[] counted, IEnumerable<int> seen, bool isMonthly)
    {
        var last = SaleDate.OfMonthNumber(counted[^1]);
        var end = new DateOnly(last.Year, last.Month, DateTime.DaysInMonth(last.Year, last.Month));
        return new(SaleDate.OfMonthNumber(counted[0]).FirstDay, end, counted, [.. seen], isMonthly);
    }

    /// <summary>The calendar months from the start of one day to the end of another.</summary>
    public static double MonthsBetween(DateOnly first, DateOnly last) =>
        SaleDate.Of(last).MonthNumber - SaleDate.Of(first).MonthNumber + PartOfMonth(last, last.Day)
        - PartOfMonth(first, first.Day - 1);

    /// <summary>How much of this time lies on or after a day of it.</summary>
    public double MonthsFrom(DateOnly day)
    {
        var month = SaleDate.Of(day).MonthNumber;
        var gone = Counted.Contains(month) ? PartOfMonth(day, day.Day - 1) : 0;
        return Counted is []
            ? (End.DayNumber - day.DayNumber + 1) / DaysPerMonth
            : Counted.Count(counted => counted >= month) - gone;
    }

    /// <summary>The place of a day's month among those with data. A month without any says nothing of a SKU.</summary>
    public int MonthIndex(DateOnly day) => Array.BinarySearch(Seen, SaleDate.Of(day).MonthNumber);

    private static double PartOfMonth(DateOnly day, int days) =>
        (double)days / DateTime.DaysInMonth(day.Year, day.Month);
}
