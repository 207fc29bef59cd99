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

        var rows = FilledRows(column);
        var mayBePercent = column == layout[Field.VagueMargin] && !NumbersIn(column).Any(number => number.IsMoney)
            && !Most(row => Amount(row) > 100);
        var isTotal = HasShare
            ? Most(AgreesWithShare)
            : IsSteady(column, isTotal: true)
                || (!mayBePercent && Most(row => Amount(row) > numbers.PeekPaid(row) / UnitsOf(row)));
        if (isTotal)
        {
            Take(column, Field.Profit, "the row's total, going by its size", Field.UnitMargin);
        }

        bool Most(Func<Row, bool> holds) => 2 * rows.Count(holds) > rows.Count;

        double Amount(Row row) => numbers.Peek(row, column) ?? 0;

        bool AgreesWithShare(Row row) => numbers.Peek(row, layout[Field.MarginPercent]) is { } share
            && Amount(row) / numbers.PeekPaid(row) is { } own && (IsNear(own, share) || IsNear(100 * own, share));
    }
}
