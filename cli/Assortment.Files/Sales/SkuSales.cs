using System.Globalization;

namespace Assortment.Files.Sales;

/// <summary>The running sums of one SKU in one store.</summary>
internal sealed class SkuSales(Product product, long firstRow)
{
    private double _units;
    private double _profit;
    private double _movedUnits;
    private double _movedProfit;
    private double? _firstMargin;
    private bool _marginVaries;
    private int _saleCount;

    public Product Product { get; set; } = product;

    public long FirstRow => firstRow;

    /// <summary>Net of returns; a sale and its return cancel exactly.</summary>
    public double Units => Math.Abs(_units) <= 1e-12 * _movedUnits ? 0 : _units;

    /// <summary>The mean weighted by units; null where no row told it.</summary>
    public double? UnitMargin => !_marginVaries ? _firstMargin
        : Units > 0 ? Round(_profit / _units)
        : _movedUnits > 0 ? Round(_movedProfit / _movedUnits)
        : _firstMargin;

    public double UnitsPerMonth(double months) => months == 1 && _saleCount == 1 ? Units : Round(Units / months);

    public void Add(Sale sale)
    {
        _saleCount++;
        _units += sale.Units;
        _profit += sale.Adjustment;
        _marginVaries |= sale.Adjustment != 0;
        if (sale.UnitMargin is { } margin)
        {
            _firstMargin ??= sale.IsStated ? margin : Round(margin);
            _marginVaries |= _saleCount > 1 && margin != _firstMargin;
            _profit += margin * sale.Units;
            _movedUnits += Math.Abs(sale.Units);
            _movedProfit += margin * Math.Abs(sale.Units);
        }
    }

    public void Absorb(SkuSales other)
    {
        Product = Product.Or(other.Product);
        _saleCount += other._saleCount;
        _units += other._units;
        _profit += other._profit;
        _movedUnits += other._movedUnits;
        _movedProfit += other._movedProfit;
        _firstMargin ??= other._firstMargin;
        _marginVaries = true;
    }

    // Twelve digits shed the noise of binary arithmetic, so that 2.50 - 2.10 is 0.4.
    private static double Round(double value) =>
        double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

/// <summary>What a row, or one month of it, adds to its SKU.</summary>
/// <param name="Units">Below 0 for a return.</param>
/// <param name="UnitMargin">Null where the file does not tell it.</param>
/// <param name="IsStated">Whether the margin stands in the file as it is, and so must not be rounded.</param>
/// <param name="Adjustment">Profit that comes with no units, as from a partial refund.</param>
internal readonly record struct Sale(double Units, double? UnitMargin, bool IsStated = false, double Adjustment = 0);
