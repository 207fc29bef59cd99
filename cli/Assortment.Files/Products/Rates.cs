using Assortment.Files.Columns;
using Assortment.Files.Tables;

namespace Assortment.Files.Products;

/// <summary>Money per unit, as far as it is known.</summary>
/// <param name="Margin">Stated outright.</param>
/// <param name="Price">Net of discounts.</param>
/// <param name="Cost">To the retailer.</param>
/// <param name="MarginShare">Of the price.</param>
/// <param name="Markup">A share of the cost.</param>
internal readonly record struct Rates(double? Margin, double? Price, double? Cost, double? MarginShare, double? Markup)
{
    /// <summary>A catalog's rate of tax for the item, as a share.</summary>
    public double? TaxRate { get; init; }

    /// <summary>By the most direct route that is open.</summary>
    public double? UnitMargin => Margin ?? Price - Cost ?? Price * MarginShare ?? Cost * Markup
        ?? (MarginShare < 1 ? Cost * MarginShare / (1 - MarginShare) : null)
        ?? (Markup > -1 ? Price * Markup / (1 + Markup) : null);

    /// <summary>Reads no more cells than the margin takes, so that a #DIV/0! in a spare column does no harm.</summary>
    /// <param name="read">A field's value in the row.</param>
    /// <param name="units">What the row's totals are for.</param>
    /// <param name="soldUnits">The same before returns, which gross sales are for.</param>
    public static Rates Read(Func<Field, double?> read, double units, double soldUnits)
    {
        if ((read(Field.UnitMargin) ?? Per(units, Field.Profit)) is { } margin)
        {
            return new Rates { Margin = margin };
        }

        var price = (Per(units, Field.Revenue) ?? DiscountedPrice())
            - Math.Abs(Per(soldUnits, Field.OrderDiscount) ?? 0);
        var rates = new Rates { Price = price, Cost = Per(units, Field.TotalCost) ?? read(Field.UnitCost) };
        return rates.UnitMargin is not null ? rates : rates with
        {
            MarginShare = read(Field.MarginPercent) / 100 ?? read(Field.MarginRatio),
            Markup = read(Field.MarkupPercent) / 100,
        };

        double? DiscountedPrice() => (Per(soldUnits, Field.GrossRevenue) ?? read(Field.UnitPrice))
            * (1 - (Math.Abs(read(Field.DiscountPercent) ?? 0) / 100)) - Math.Abs(Per(soldUnits, Field.Discount) ?? 0);

        double? Per(double count, Field total) => count == 0 ? null : read(total) / count;
    }

    /// <summary>The price and cost that a row shows, also beside a stated margin. For evidence only.</summary>
    public static Rates Peek(Row row, Layout layout, NumberReader numbers)
    {
        var units = numbers.PeekUnits(row) ?? 1;
        return Read(field => field is Field.UnitMargin or Field.Profit ? null : Cell(field), units, units) with
        {
            Margin = Cell(Field.UnitMargin) ?? (units == 0 ? null : Cell(Field.Profit) / units),
        };

        double? Cell(Field field) => numbers.Peek(row, layout[field]);
    }

    /// <summary>
    /// These rates, with a catalogue's where they do not yield a margin. The price paid beats a listed margin.
    /// </summary>
    public Rates Or(Rates listed)
    {
        var joined = new Rates(
            Margin: null,
            Price ?? listed.Price,
            Cost ?? listed.Cost,
            MarginShare ?? listed.MarginShare,
            Markup ?? listed.Markup);
        return UnitMargin is not null ? this
            : joined.UnitMargin is null && listed.Margin is not null ? listed
            : joined;
    }
}
