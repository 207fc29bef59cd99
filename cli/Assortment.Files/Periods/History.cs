using Assortment.Files.Values;

namespace Assortment.Files.Periods;

/// <summary>When one SKU sold in one store, in a fixed amount of memory.</summary>
internal sealed class History
{
    // A bit for each month, coming round after 128.
    private UInt128 months;
    private DateOnly previous;

    public DateOnly First { get; private set; } = DateOnly.MaxValue;

    public DateOnly Last { get; private set; } = DateOnly.MinValue;

    /// <summary>Its sales, where those that follow each other on one day count once.</summary>
    public int Sales { get; private set; }

    public double Units { get; private set; }

    public int SellingMonths => (int)UInt128.PopCount(months);

    public void Add(SaleDate date, double units)
    {
        var day = date.FirstDay;
        Sales += Sales > 0 && day == previous ? 0 : 1;
        Units += units;
        First = day < First ? day : First;
        Last = day > Last ? day : Last;
        months |= UInt128.One << (date.MonthNumber % 128);
        previous = day;
    }
}
