using System.Globalization;
using Assortment.Files.Products;

namespace Assortment.Files.Sales;

/// <summary>The running sums of one SKU in one store.</summary>
internal sealed class SkuSales(Product product, long firstRow)
{
    private double units;
    private double profit;
    private double movedUnits;
    private double movedProfit;
    private double? firstMargin;
    private bool marginVaries;
    private int saleCount;

    public Product Product { get; set; } = product;

    public long FirstRow => firstRow;

    /// <summary>Which of the export's files named it last.</summary>
    public int LastFile { get; set; }

    /// <summary>Net of returns; a sale and its return cancel exactly.</summary>
    public double Units => Math.Abs(units) <= 1e-12 * movedUnits ? 0 : units;

    /// <summary>The mean weighted by units; null where no row told it.</summary>
    public double? UnitMargin => !marginVaries ? firstMargin
        : Units > 0 ? Round(profit / units)
        : movedUnits > 0 ? Round(movedProfit / movedUnits)
        : firstMargin;

    public double UnitsPerMonth(double months) => months == 1 && saleCount == 1 ? Units : Round(Units / months);

    public void Add(Sale sale)
    {
        saleCount++;
        units += sale.Units;
        profit += sale.Adjustment;
        marginVaries |= sale.Adjustment != 0;
        if (sale.UnitMargin is { } margin)
        {
            firstMargin ??= sale.IsStated ? margin : Round(margin);
            marginVaries |= saleCount > 1 && margin != firstMargin;
            profit += margin * sale.Units;
            movedUnits += Math.Abs(sale.Units);
            movedProfit += margin * Math.Abs(sale.Units);
        }
    }

    public void Absorb(SkuSales other)
    {
        Product = Product.Or(other.Product);
        saleCount += other.saleCount;
        units += other.units;
        profit += other.profit;
        movedUnits += other.movedUnits;
        movedProfit += other.movedProfit;
        firstMargin ??= other.firstMargin;
        marginVaries = true;
    }

    // Twelve digits shed the noise of binary arithmetic, so that 2.50 - 2.10 is 0.4.
    private static double Round(double value) =>
        double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

/// <summary>What a row, or one month of it, adds to its SKU.</summary>
/// <param name="Units">Below 0 for a return.</param>
/// <param name="UnitMargin">Null where the file does not tell it.</param>
internal readonly record struct Sale(double Units, double? UnitMargin)
{
    /// <summary>Whether the margin stands in the file as it is, and so must not be rounded.</summary>
    public bool IsStated { get; init; }

    /// <summary>Whether the margin is the user's guess.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>Profit that comes with no units, as from a partial refund.</summary>
    public double Adjustment { get; init; }
}
