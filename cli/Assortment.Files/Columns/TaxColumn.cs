using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Finds what the figures tell of tax, where the headers do not say.</summary>
internal static class TaxColumn
{
    private const double MaxRate = 0.35;

    /// <summary>A rate is written as 20%, 20 or 0.2.</summary>
    public static double? AsShare(double? rate, RawCell cell) =>
        rate >= 1 || cell.Text.Contains('%') ? rate / 100 : rate;

    public static void Settle(Layout layout, NumberReader numbers)
    {
        JoinParts(layout);
        var named = layout.UnusedColumns
            .Where(column => TaxWords.NamesTax(layout.Header[column].Text) && layout.HasAmounts(column))
            .ToList();
        var hasKnownHeader = layout.Has(Field.VagueTax);
        layout[Field.VagueTax] = hasKnownHeader ? layout[Field.VagueTax] : named.FirstOrDefault(Layout.None);

        // Of several such columns, each may hold only a part of the tax.
        if (hasKnownHeader || named is [_])
        {
            SettleVagueHeader(layout, numbers);
        }

        layout.TaxComesOnTop = ComesOnTop(layout, numbers);
    }

    /// <summary>Rates and amounts may both be split, and a column of the whole tax makes its parts needless.</summary>
    private static void JoinParts(Layout layout)
    {
        var stated = layout.FirstOf(Field.TaxRate, Field.Tax, Field.UnitTax, Field.VagueTax);
        var parts = layout.Header.FilledColumns
            .Where(column => TaxWords.NamesPart(layout.Header[column].Text) && layout.HasAmounts(column))
            .GroupBy(column => TaxWords.FieldOfPart(layout.Header[column].Text))
            .OrderByDescending(alike => alike.Key == Field.TaxRate)
            .FirstOrDefault(alike => stated == Layout.None || alike.Contains(stated));

        // An order's first line may carry the tax of all its lines.
        if (parts is null || (layout.Has(Field.Order)
            && layout.Sample.Any(row => layout.KeyOf(row) != "" && parts.All(part => row[part].IsEmpty))))
        {
            return;
        }

        layout.TaxParts = [.. parts];
        if (stated == Layout.None && !layout.Settings.IsChosen(parts.Key))
        {
            layout[parts.Key] = parts.First();
        }
    }

    /// <summary>Whether another column is, row after row, the revenue plus the tax.</summary>
    private static bool ComesOnTop(Layout layout, NumberReader numbers)
    {
        var (revenue, tax) = (layout[Field.Revenue], layout[Field.Tax]);
        var taxed = layout.Sample.Where(row => numbers.Peek(row, tax) > 0).ToList();
        return taxed is not [] && layout.Header.FilledColumns.Any(total => taxed.TrueForAll(row =>
            numbers.Peek(row, total) - numbers.Peek(row, revenue) - numbers.Peek(row, tax) is > -0.005 and < 0.005));
    }

    /// <summary>
    /// A column headed just Tax holds rates or amounts. Taxes have few rates, none of them huge, so the right reading
    /// is the one that yields the fewest.
    /// </summary>
    private static void SettleVagueHeader(Layout layout, NumberReader numbers)
    {
        var column = layout[Field.VagueTax];
        var rows = layout.Sample.Where(row => numbers.Peek(row, column) > 0).ToList();
        if (rows is [] || layout.FirstOf(Field.TaxRate, Field.Tax, Field.UnitTax) != Layout.None)
        {
            return;
        }

        var cells = rows.Select(row => row[column].AsNumber()).OfType<NumberText>().ToList();
        Field[] asRate = cells.Exists(cell => cell.IsMoney) ? [] : [Field.TaxRate];
        Field[] perUnit = layout.HasRevenue ? [] : [Field.UnitTax];
        Field[] readings = cells.Exists(cell => cell.IsPercent) ? [Field.TaxRate]
            : layout.OrderColumns.Contains(column) ? [Field.Tax]
            : [Field.Tax, .. asRate, .. perUnit];
        var best = readings.Select(field => (Field: field, Rates: rows.ConvertAll(row => RateOf(row, field))))
            .Where(reading => readings.Length == 1 || reading.Rates.TrueForAll(rate => rate is null or <= MaxRate))
            .Where(reading => readings.Length == 1 || reading.Rates.Exists(rate => rate is not null))
            .GroupBy(reading => reading.Rates.OfType<double>().DistinctBy(rate => Math.Round(rate * 100)).Count())
            .MinBy(equals => equals.Key)?.Select(reading => reading.Field).ToList();

        // Where every row is one unit, the row's tax and the unit's are the same.
        if (best is [_] or [Field.Tax, Field.UnitTax] || (best is [Field.Tax, ..] && rows.TrueForAll(IsIncludedAmount)))
        {
            layout[best[0]] = column;
        }

        // Such an amount makes a round rate. A whole number may be the rate itself, and then both must agree.
        bool IsIncludedAmount(Row row) => RateOf(row, Field.Tax) is { } share && numbers.Peek(row, column) is { } cell
            && 100 * share / (1 - share) is var percent
            && Math.Abs(percent - (double.IsInteger(cell) ? cell : Math.Round(percent))) < 0.02;

        double? RateOf(Row row, Field reading)
        {
            var tax = numbers.Peek(row, column);
            var taxed = reading == Field.Tax ? numbers.PeekPaid(row) : numbers.Peek(row, layout[Field.UnitPrice]);
            return reading == Field.TaxRate ? AsShare(tax, row[column]) : taxed > 0 ? tax / taxed : null;
        }
    }
}
