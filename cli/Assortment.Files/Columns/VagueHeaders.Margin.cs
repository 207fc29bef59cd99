using Assortment.Files.Tables;

namespace Assortment.Files.Columns;

// A column headed just Margin or Profit, which may be the row's total, per unit or a percentage.
internal sealed partial class VagueHeaders
{
    private void SettleMargin()
    {
        if ((ColumnOf(Field.VagueMargin) ?? ColumnOf(Field.VagueProfit)) is not { } column
            || NumbersIn(column).Any(number => number.IsPercent))
        {
            return;
        }

        var rows = layout.Sample
            .Where(row => layout.KeyOf(row) != "" && UnitsOf(row) > 0 && numbers.Peek(row, column) is not (null or 0))
            .ToList();
        var mayBePercent = column == layout[Field.VagueMargin] && !NumbersIn(column).Any(number => number.IsMoney)
            && !Most(row => Amount(row) > 100);
        var isTotal = HasShare
            ? Most(AgreesWithShare)
            : GrowsWithUnits() || (!mayBePercent && Most(row => Amount(row) > Paid(row) / UnitsOf(row)));
        if (isTotal)
        {
            Take(column, Field.Profit, "the row's total, going by its size", Field.UnitMargin);
        }

        bool Most(Func<Row, bool> holds) => 2 * rows.Count(holds) > rows.Count;

        double Amount(Row row) => numbers.Peek(row, column) ?? 0;

        double? Paid(Row row) => numbers.Peek(row, layout.FirstOf(Field.Revenue, Field.GrossRevenue))
            ?? numbers.Peek(row, layout[Field.UnitPrice]) * UnitsOf(row);

        bool AgreesWithShare(Row row) => numbers.Peek(row, layout[Field.MarginPercent]) is { } share
            && Amount(row) / Paid(row) is { } own && (IsNear(own, share) || IsNear(100 * own, share));

        // A product that sold in different numbers earned the same on each unit.
        bool GrowsWithUnits() =>
            rows.GroupBy(layout.KeyOf).Where(same => same.DistinctBy(UnitsOf).Count() > 1).ToList() is [_, ..] varied
            && varied.TrueForAll(same => same.All(row => IsNear(PerUnit(row), PerUnit(same.First()))));

        double PerUnit(Row row) => Math.Abs(Amount(row)) / UnitsOf(row);

        static bool IsNear(double a, double b) => Math.Abs(a - b) <= 0.005 * Math.Abs(b);
    }
}
