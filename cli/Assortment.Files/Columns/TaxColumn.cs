using Assortment.Files.Tables;

namespace Assortment.Files.Columns;

/// <summary>
/// Settles a column headed just Tax or VAT. Taxes have few rates, none of them huge, so the right reading is the one
/// that yields the fewest.
/// </summary>
internal static class TaxColumn
{
    private const double MaxRate = 0.35;

    /// <summary>A rate is written as 20%, 20 or 0.2.</summary>
    public static double? AsShare(double? rate, RawCell cell) =>
        rate >= 1 || cell.Text.Contains('%') ? rate / 100 : rate;

    public static void Settle(Layout layout, NumberReader numbers)
    {
        var column = layout[Field.VagueTax];
        var rows = layout.Sample.Where(row => numbers.Peek(row, column) > 0).ToList();
        if (rows is [] || layout.FirstOf(Field.TaxRate, Field.Tax, Field.UnitTax) != Layout.None)
        {
            return;
        }

        var cells = rows.ConvertAll(row => row[column].AsNumber()!.Value);
        var isAmount = cells.Exists(cell => cell.IsMoney) || layout.OrderColumns.Contains(column);
        var hasRevenue = layout.Has(Field.Revenue) || layout.Has(Field.GrossRevenue);
        Field[] readings = cells.Exists(cell => cell.IsPercent) ? [Field.TaxRate]
            : layout.OrderColumns.Contains(column) ? [Field.Tax]
            : [Field.Tax, .. isAmount ? [] : new[] { Field.TaxRate }, .. hasRevenue ? [] : new[] { Field.UnitTax }];
        var best = readings.Select(field => (Field: field, Rates: rows.ConvertAll(row => RateOf(row, field))))
            .Where(reading => readings.Length == 1 || reading.Rates.TrueForAll(rate => rate is null or <= MaxRate))
            .Where(reading => readings.Length == 1 || reading.Rates.Exists(rate => rate is not null))
            .GroupBy(reading => reading.Rates.OfType<double>().DistinctBy(rate => Math.Round(rate * 100)).Count())
            .MinBy(equals => equals.Key)?.Select(reading => reading.Field).ToList();

        // Where every row is one unit, the row's tax and the unit's are the same.
        if (best is [_] or [Field.Tax, Field.UnitTax])
        {
            layout[best[0]] = column;
        }

        double? RateOf(Row row, Field reading)
        {
            var (tax, price) = (numbers.Peek(row, column), numbers.Peek(row, layout[Field.UnitPrice]));
            var paid = numbers.Peek(row, layout.FirstOf(Field.Revenue, Field.GrossRevenue))
                ?? price * numbers.PeekUnits(row);
            return reading == Field.TaxRate ? AsShare(tax, row[column])
                : (reading == Field.Tax ? paid : price) is > 0 and var whole ? tax / whole
                : null;
        }
    }
}
