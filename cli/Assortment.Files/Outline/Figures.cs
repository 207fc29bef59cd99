using Assortment.Files.Columns;
using Assortment.Files.Tables;

namespace Assortment.Files.Outline;

/// <summary>What adds up over some rows: their units, and one column of money if they have it.</summary>
internal readonly record struct Figures(double Units, double? Money, int Rows)
{
    /// <summary>The units of a total that states none, as where its rows mix pieces and kilos.</summary>
    public const double Uncounted = double.PositiveInfinity;

    // Weights may be rounded to two decimals.
    private const double UnitSlack = 0.011;

    public static int MoneyColumn(Layout layout) =>
        layout.FirstOf(Field.Revenue, Field.GrossRevenue, Field.Profit, Field.TotalCost);

    /// <summary>Reads rows' figures; null for a row without units, or one of averages.</summary>
    public static Func<Row, Figures?> Reader(Layout layout, NumberReader numbers)
    {
        var money = layout.Months.Count == 0 ? MoneyColumn(layout) : Layout.None;
        return row =>
            numbers.PeekUnits(row) is { } units && row.FilledCount > 1 && !TotalLabel.IsMean(layout.KeyOf(row))
                ? new Figures(units, numbers.Peek(row, money), Rows: 1)
                : null;
    }

    public static Figures operator +(Figures a, Figures b) =>
        new(a.Units + b.Units, (a.Money ?? 0) + (b.Money ?? 0), a.Rows + b.Rows);

    public static Figures operator -(Figures a, Figures b) =>
        new(a.Units - b.Units, (a.Money ?? 0) - (b.Money ?? 0), a.Rows - b.Rows);

    /// <summary>Each row's money may be rounded to a cent, or to whole money where that is small change.</summary>
    public bool IsTotalOf(Figures rows) => rows.Rows > 0
        && (Units is Uncounted || Math.Abs(Units - rows.Units) < UnitSlack)
        && (Money is not { } money
            || Math.Abs(money - (rows.Money ?? 0)) <= Math.Max(0.006 * (rows.Rows + 1), 1e-3 * Math.Abs(money)));

    public bool HasRoomFor(Figures rows) =>
        Units is Uncounted ? !(rows.Money > 1.01 * Money) : rows.Units < Units + UnitSlack;
}
