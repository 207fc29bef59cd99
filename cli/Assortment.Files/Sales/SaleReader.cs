using Assortment.Files.Columns;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Works out the units and margin of a row, or of one month in it.</summary>
internal sealed class SaleReader(Layout layout, NumberReader numbers, Tax tax, Notes notes)
{
    private readonly bool isClean = layout.IsClean;
    private readonly bool listsSales = layout.FirstOf(Field.Date, Field.TransactionType, Field.Order) != Layout.None
        || (!layout.Has(Field.UnitMargin) && layout.Months.Count == 0 && RepeatsProducts(layout));

    private readonly Refunds refunds = new(layout, numbers, notes);
    private Row? lastCostless;

    public Sale Read(Row row, RowKind kind, MonthColumns? month, Rates listed)
    {
        var read = Value;
        var sold = Value(Field.Units) ?? UnitsOfEmptyCell(row, month);
        var units = sold - Math.Abs(Value(Field.Returns) ?? 0);
        var rates = tax.Remove(row, Rates.Read(read, units, sold), read, units, listed.TaxRate);
        var isReturn = kind == RowKind.Return;
        if (!layout.Has(Field.Returns))
        {
            (isReturn, rates) = SettleSigns(row, units, isReturn, rates);
        }

        var completed = rates.Or(rates is { Price: null, Margin: null } ? Discounted(listed) : listed);
        var isAssumed = completed.UnitMargin is null && layout.Settings.Options.AssumeMargin is not null;
        completed = isAssumed ? completed with { MarginShare = layout.Settings.Options.AssumeMargin } : completed;
        if (units > 0 && lastCostless != row && (completed.Cost ?? CostBesideProfit(row)) is { } cost
            && (cost == 0 || cost < 0.005 * completed.Price))
        {
            lastCostless = row;
            Warn("rows with a cost of 0, or next to it, count their whole price as margin"
                + layout.Settings.Advise("; if they are no products, see {0}", "--exclude PATTERN"), row);
        }

        return new Sale(isReturn ? -Math.Abs(units) : units, completed.UnitMargin)
        {
            IsStated = rates.Margin is not null && layout.Has(Field.UnitMargin),
            IsAssumed = isAssumed && completed.UnitMargin is not null,
            Adjustment = units != 0 || layout.Has(Field.UnitMargin) ? 0
                : Value(Field.Profit) ?? ProfitWithoutUnits(row, read, listed),
        };

        double? Value(Field field) =>
            month is null ? numbers.Read(row, layout[field], field) : ValueInMonth(row, month, field);

        Rates Discounted(Rates item) => item.Price is null ? item : item with
        {
            Price = Rates.Read(field => field == Field.UnitPrice ? item.Price : Value(field), units, sold).Price,
        };
    }

    /// <summary>The cell to blame where a row has sales and no margin.</summary>
    public BadRowException MissingMargin(Row row)
    {
        Field[] sources =
        [
            Field.UnitMargin, Field.Profit, Field.UnitCost, Field.TotalCost, Field.Revenue, Field.UnitPrice,
            Field.GrossRevenue, Field.MarginPercent, Field.MarginRatio, Field.MarkupPercent,
        ];
        var empty = sources.Select(field => layout[field])
            .FirstOrDefault(column => column != Layout.None && row[column].IsEmpty, Layout.None);
        var cure = layout.Settings.Advise("{0}", "--catalog FILE", "--assume-margin 40%");
        return empty == Layout.None
            ? new BadRowException(layout.Place(row), "no margin follows from its figures", cure)
            : new BadRowException(layout.Place(row, empty), "the cell is empty, so the margin is unknown", cure);
    }

    private static bool RepeatsProducts(Layout layout) => layout.Sample
        .Where(row => !row[layout[Field.Units]].IsEmpty && layout.KeyOf(row) != "")
        .CountBy(row => (row[layout[Field.Store]].Text, layout.KeyOf(row)))
        .Any(product => product.Value > 1);

    /// <summary>
    /// Some tills mark a return on the quantity alone, and others on the money alone. Ledgers show costs as negative.
    /// </summary>
    private (bool IsReturn, Rates Rates) SettleSigns(Row row, double units, bool isReturn, Rates rates)
    {
        var paysBack = rates.Price < 0 || (rates.Price > 0 && units > 0 && refunds.IsSignedElsewhere(row));
        if (paysBack && (isReturn || units < 0 || listsSales))
        {
            if (!isReturn)
            {
                Warn("rows whose quantity and money differ in sign are read as returns", row);
            }

            isReturn = true;
            rates = rates with { Price = Math.Abs(rates.Price ?? 0) };
        }
        else if (rates.Margin is < 0 and var margin && units > 0 && listsSales
            && (isReturn ? !layout.Has(Field.UnitMargin) : refunds.Recognise(row, -margin)))
        {
            isReturn = true;
            rates = rates with { Margin = -margin };
        }

        return (isReturn, rates.Cost < 0 ? rates with { Cost = -rates.Cost } : rates);
    }

    private double ProfitWithoutUnits(Row row, Func<Field, double?> read, Rates listed)
    {
        var totals = new Rates { Price = read(Field.Revenue), Cost = read(Field.TotalCost) ?? 0 };
        return tax.Remove(row, totals, read, units: 1, listed.TaxRate).UnitMargin ?? 0;
    }

    /// <summary>A total for the whole row is shared among its months by their units.</summary>
    private double? ValueInMonth(Row row, MonthColumns month, Field field)
    {
        if (month.Columns.TryGetValue(field, out var column))
        {
            return numbers.Read(row, column, field);
        }

        var value = numbers.Read(row, layout[field], field);
        if (value is null || !field.IsTotal())
        {
            return value;
        }

        var all = layout.Months.Sum(UnitsIn);
        return all == 0 ? null : value * UnitsIn(month) / all;

        double UnitsIn(MonthColumns one) => numbers.Read(row, one.Columns[Field.Units], Field.Units) ?? 0;
    }

    // A till that was never told an item's cost reports 0, and all of its revenue as profit.
    private double? CostBesideProfit(Row row) => layout.Has(Field.UnitMargin)
        ? null
        : numbers.Peek(row, layout[Field.TotalCost]) ?? numbers.Peek(row, layout[Field.UnitCost]);

    private double UnitsOfEmptyCell(Row row, MonthColumns? month)
    {
        if (month is not null)
        {
            return 0;
        }

        var hasMoney =
            Fields.Nameable.Any(field => field.IsTotal() && numbers.Peek(row, layout[field]) is not (null or 0));
        if (isClean || (hasMoney && row[layout[Field.Returns]].IsEmpty))
        {
            throw new BadRowException(
                layout.Place(row, layout[Field.Units]), "the cell is empty, so the units are unknown");
        }

        Warn($"empty cells in {layout.Title(layout[Field.Units])} count as 0", row);
        return 0;
    }

    private void Warn(string what, Row row) =>
        notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: {what}", layout.Describe(row));
}
