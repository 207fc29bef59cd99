namespace Assortment.Files.Values;

/// <summary>A day, a whole month (day 0), or a month of no stated year (year 0 too).</summary>
internal readonly record struct SaleDate(int Year, int Month, int Day = 0)
{
    /// <summary>Months since the year 0.</summary>
    public int MonthNumber => (Year * 12) + Month - 1;

    /// <summary>The day itself, or the first of the month.</summary>
    public DateOnly FirstDay => new(Year, Month, Math.Max(1, Day));

    public static SaleDate Of(DateOnly day) => new(day.Year, day.Month, day.Day);

    public static SaleDate OfMonthNumber(int number) => new(number / 12, (number % 12) + 1);

    /// <summary>Null where there is no such date in the years 1900 to 2199. A year of two digits is widened.</summary>
    public static SaleDate? Create(int year, int month, int? day = null)
    {
        year += year >= 100 ? 0 : year < 70 ? 2000 : 1900;
        var exists = year is >= 1900 and < 2200 && month is >= 1 and <= 12
            && (day is null || (day >= 1 && day <= DateTime.DaysInMonth(year, month)));
        return exists ? new SaleDate(year, month, day ?? 0) : null;
    }

    public override string ToString() =>
        Year < 1900 ? $"month {Month}" : Day == 0 ? $"{Year}-{Month:00}" : $"{Year}-{Month:00}-{Day:00}";
}
