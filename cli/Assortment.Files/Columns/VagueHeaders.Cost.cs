using Assortment.Files.Tables;

namespace Assortment.Files.Columns;

// A column headed just Cost.
internal sealed partial class VagueHeaders
{
    /// <summary>
    /// A cost is per unit or a total if, row after row, only that reading is of the size of the price. Failing
    /// that, it is whichever stays the same when a product sells in other numbers.
    /// </summary>
    private bool SettleCost(int column)
    {
        var revenue = layout.Has(Field.Revenue) ? layout[Field.Revenue] : layout[Field.GrossRevenue];
        var rows = layout.Sample
            .Select(row => (
                Units: UnitsOf(row),
                Cost: Math.Abs(numbers.Peek(row, column) ?? 0),
                Price: numbers.Peek(row, layout[Field.UnitPrice]) ?? numbers.Peek(row, revenue) / UnitsOf(row)))
            .Where(r => r is { Units: > 1, Cost: > 0, Price: > 0 })
            .ToList();
        double Fit(bool isTotal) => rows is [] ? 0
            : rows.Average(r => r.Cost / r.Price / (isTotal ? r.Units : 1) is >= 0.05 and <= 2 ? 1 : 0);
        var (field, reason) = (Fit(isTotal: false), Fit(isTotal: true)) switch
        {
            ( >= 0.9, <= 0.6) => (Field.UnitCost, "by its size beside the prices"),
            ( <= 0.6, >= 0.9) => (Field.TotalCost, "by its size beside the prices"),
            _ when IsSteady(column, isTotal: false) => (Field.UnitCost, "since it does not grow with the units"),
            _ when IsSteady(column, isTotal: true) => (Field.TotalCost, "since it grows with the units"),
            _ => (Field.VagueCost, null),
        };
        if (reason is not null)
        {
            Take(column, field, reason, field == Field.UnitCost ? Field.TotalCost : Field.UnitCost);
        }

        return reason is not null;
    }
}
