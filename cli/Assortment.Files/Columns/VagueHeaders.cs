using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>
/// Settles headers that mean one thing in one till's export and another in the next, by what else the file holds.
/// One that is needed and stays in doubt is refused.
/// </summary>
internal sealed partial class VagueHeaders(Layout layout, NumberReader numbers, Notes notes)
{
    private bool HasUnits => layout.Has(Field.Units);

    private bool HasRevenue => layout.HasRevenue;

    private bool HasPrice => layout.HasPrice;

    private bool HasCost => layout.Has(Field.UnitCost) || layout.Has(Field.TotalCost);

    private bool HasShare =>
        layout.Has(Field.MarginPercent) || layout.Has(Field.MarginRatio) || layout.Has(Field.MarkupPercent);

    private bool HasStatedMargin => layout.HasStatedMargin;

    private bool HasMargin => HasStatedMargin || (HasPrice && HasCost) || (HasShare && (HasPrice || HasCost));

    /// <summary>In an item list, all money is per unit.</summary>
    public void SettleForCatalog()
    {
        layout[Field.UnitCost] = layout.Has(Field.UnitCost) ? layout[Field.UnitCost] : layout[Field.VagueCost];
        SettlePercent();
        Field[] ofSales = [Field.Units, Field.Returns, Field.Date, Field.Status, Field.Order, Field.DiscountPercent];
        foreach (var field in Fields.Nameable.Where(Fields.IsTotal).Concat(ofSales))
        {
            layout[field] = Layout.None;
        }

        TaxColumn.Settle(layout, numbers);
        if (!HasMargin && !HasCost && !HasShare && ColumnOf(Field.VagueMargin) is { } margin)
        {
            throw Doubt(margin, Field.MarginPercent, Field.UnitMargin);
        }
    }

    public void SettleForSales(bool catalogHasMargins, bool catalogHasPrices)
    {
        SettleAmount();
        SettleReturns();
        if (!HasMargin && ColumnOf(Field.VagueProfit) is { } total && HasRevenue && !layout.Has(Field.UnitPrice))
        {
            Take(total, Field.Profit, "like the revenue beside it", Field.UnitMargin);
        }

        var costInDoubt = !HasMargin && !HasCost && ColumnOf(Field.VagueCost) is { } cost && !SettleCost(cost);
        if (!HasStatedMargin && !HasCost && !costInDoubt && !catalogHasMargins)
        {
            SettleMargin();
        }

        SettlePercent();
        SettleDiscount(HasPrice || catalogHasPrices);
        SettleOrderDiscount();
        TaxColumn.Settle(layout, numbers);
        if (!HasMargin && costInDoubt)
        {
            throw Doubt(layout[Field.VagueCost], Field.UnitCost, Field.TotalCost);
        }

        if (HasMargin || catalogHasMargins)
        {
            return;
        }

        if (ColumnOf(Field.VagueMargin) is { } margin)
        {
            throw Doubt(margin, Field.MarginPercent, Field.UnitMargin, Field.Profit);
        }

        if (ColumnOf(Field.VagueProfit) is { } profit)
        {
            throw Doubt(profit, Field.Profit, Field.UnitMargin);
        }

        if (layout.Settings.Options.AssumeMargin is null || !(HasPrice || HasCost))
        {
            throw NoMargin();
        }
    }

    private static bool IsNear(double a, double b) => Math.Abs(a - b) <= 0.005 * Math.Abs(b);

    private BadFileException NoMargin()
    {
        var (settings, lacking) = (layout.Settings, HasPrice ? "costs" : HasCost || HasShare ? "prices" : "both");
        return new($"{layout.Place(layout.Header)}: no margin follows from the columns {layout.ListHeaders()}"
            + $"{(settings.Options.Catalog is null ? "" : " and those of the catalog")}. It takes prices and costs. "
            + settings.Advise($"Supply {lacking} with {{0}}. ", "--catalog FILE")
            + settings.Advise("With prices alone, pass a guess such as {0}. ", "--assume-margin 40%")
            + "If a column was missed, name it with --column FIELD=HEADER: unit_margin; profit; or unit_price or "
            + "revenue, with unit_cost, total_cost or margin_percent.");
    }

    private void SettleAmount()
    {
        var amount = ColumnOf(Field.VagueAmount);
        if (!HasUnits && amount is { } count && !layout.Settings.IsChosen(Field.Units))
        {
            if (!HasRevenue || !HoldsCounts(count))
            {
                throw new BadFileException($"{layout.Place(layout.Header, count)} could be a quantity or money, and no "
                    + $"other column holds units. If it is a quantity, pass {layout.Flag(Field.Units, count)}; if not, "
                    + "--column units=HEADER.");
            }

            Take(count, Field.Units, "since another column holds the revenue");
        }
        else if (!HasUnits)
        {
            throw new BadFileException($"{layout.Place(layout.Header)}: no column is known to hold the units sold, "
                + $"among {layout.ListHeaders()}. Name it with --column units=HEADER.");
        }
        else if (!HasRevenue && (amount ?? (HasPrice ? null : ColumnOf(Field.VagueTotal))) is { } money
            && !HasStatedMargin && !RepeatsUnits(money))
        {
            Take(money, Field.Revenue, "since another column holds the units", Field.UnitPrice);
        }
    }

    private void SettleReturns()
    {
        // Between gross and net sales, returns are money.
        if (!layout.Has(Field.Returns) && !layout.Has(Field.NetUnits) && layout.Months.Count == 0
            && ColumnOf(Field.VagueReturns) is { } column)
        {
            if (HoldsCounts(column) && !(layout.Has(Field.GrossRevenue) && layout.Has(Field.Revenue)))
            {
                Take(column, Field.Returns, "a count of units, since it holds whole numbers");
            }
            else
            {
                notes.Assume(
                    $"{layout.Table.Name}: {layout.Title(column)} looks like money, so it is not taken off the "
                    + $"units; {layout.Flag(Field.Returns, column)} overrides it.");
            }
        }
    }

    private int? ColumnOf(Field vague) => layout.Has(vague) ? layout[vague] : null;

    private double UnitsOf(Row row) => numbers.PeekUnits(row) ?? 0;

    /// <summary>Whether products that sold in different numbers keep one amount: for a unit, or as it stands.</summary>
    private bool IsSteady(int column, bool isTotal)
    {
        var varied = FilledRows(column).GroupBy(layout.KeyOf).Where(same => same.DistinctBy(UnitsOf).Count() > 1)
            .ToList();
        return varied is not []
            && varied.TrueForAll(same => same.All(row => IsNear(PerUnit(row), PerUnit(same.First()))));

        double PerUnit(Row row) => Math.Abs(numbers.Peek(row, column) ?? 0) / (isTotal ? UnitsOf(row) : 1);
    }

    private List<Row> FilledRows(int column) =>
    [
        .. layout.Sample
            .Where(row => layout.KeyOf(row) != "" && UnitsOf(row) > 0 && numbers.Peek(row, column) is not (null or 0)),
    ];

    private bool RepeatsUnits(int column) =>
        layout.Sample.All(row => (numbers.Peek(row, column) ?? UnitsOf(row)) == UnitsOf(row));

    private bool HoldsCounts(int column) => !NumbersIn(column).Any(number => number.IsMoney || number.IsPercent)
        && layout.Sample.All(
            row => double.IsInteger(numbers.Peek(row, column) ?? 0) && row[column].Text is not [.., '.' or ',', _, _]);

    private IEnumerable<NumberText> NumbersIn(int column) =>
        layout.Sample.Select(row => row[column].AsNumber()).OfType<NumberText>();

    private void Take(int column, Field field, string reason, Field? other = null)
    {
        // The user has said that no column holds the field.
        if (layout.Settings.IsChosen(field))
        {
            return;
        }

        layout[field] = column;
        var cure = other is { } rival ? layout.Flag(rival, column) : $"--column {field.Name()}=HEADER";
        notes.Assume(
            $"{layout.Table.Name}: {layout.Title(column)} is read as {field.Name()}, {reason}; {cure} overrides it.");
    }

    private BadFileException Doubt(int column, params Field[] readings) =>
        Doubt(layout.Sample.FirstOrDefault(row => !row[column].IsEmpty) ?? layout.Header, column, readings);

    private BadFileException Doubt(Row row, int column, params Field[] readings)
    {
        var options = readings.Select(field => field switch
        {
            _ when field.IsShare() => "a percentage",
            _ => field.IsTotal() ? "the row's total" : "per unit",
        } + $" ({layout.Flag(field, column)})");
        return new BadFileException($"{layout.Place(row, column)}: {Words.Quote(row[column].Text)} could be "
            + $"{string.Join(" or ", options)}, and nothing in the file settles it.");
    }
}
