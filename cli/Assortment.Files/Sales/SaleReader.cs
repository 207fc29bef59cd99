using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Works out the units and margin of a row, or of one month in it.</summary>
internal sealed class SaleReader(Layout layout, NumberReader numbers, Notes notes)
{
    private readonly bool isClean = layout.IsClean;
    private Row? lastCostless;

    public Sale Read(Row row, RowKind kind, MonthColumns? month, Rates listed)
    {
        var sold = Value(Field.Units) ?? UnitsOfEmptyCell(row, month);
        var units = sold - Math.Abs(Value(Field.Returns) ?? 0);
        var rates = Rates.Read(Value, units, sold);
        var isReturn = kind == RowKind.Return;
        if (rates.Price < 0 && (isReturn || units < 0 || layout.Has(Field.Date)) && !layout.Has(Field.Returns))
        {
            // Some tills mark a return on the quantity alone, and others on the money alone.
            if (!isReturn)
            {
                Warn("rows whose quantity and money differ in sign are read as returns", row);
            }

            (isReturn, rates) = (true, rates with { Price = -rates.Price });
        }

        // Ledgers show costs as negative amounts.
        rates = rates.Cost < 0 && !layout.Has(Field.Returns) ? rates with { Cost = -rates.Cost } : rates;
        var adjustment = units != 0 || layout.Has(Field.UnitMargin) ? 0
            : Value(Field.Profit) ?? Value(Field.Revenue) - (Value(Field.TotalCost) ?? 0) ?? 0;
        var completed = rates.Or(listed);
        if (units > 0 && lastCostless != row && (completed.Cost ?? CostBesideProfit(row)) == 0)
        {
            lastCostless = row;
            Warn("rows with a cost of 0 count their whole price as margin", row);
        }

        return new Sale(
            isReturn ? -Math.Abs(units) : units,
            completed.UnitMargin,
            IsStated: rates.Margin is not null && layout.Has(Field.UnitMargin),
            adjustment);

        double? Value(Field field) =>
            month is null ? numbers.Read(row, layout[field], field) : ValueInMonth(row, month, field);
    }

    /// <summary>The cell to blame where a row has sales and no margin.</summary>
    public BadRowException MissingMargin(Row row)
    {
        Field[] sources =
            [Field.UnitMargin, Field.Profit, Field.UnitCost, Field.TotalCost, Field.Revenue, Field.UnitPrice];
        var empty =
            sources.Concat(Fields.Nameable.Where(field => field is >= Field.GrossRevenue and <= Field.MarkupPercent))
            .Select(field => layout[field])
            .FirstOrDefault(column => column != Layout.None && row[column].IsEmpty, Layout.None);
        return empty == Layout.None
            ? new BadRowException(layout.Place(row), "no margin follows from its figures", "--catalog FILE")
            : new BadRowException(
                layout.Place(row, empty), "the cell is empty, so the margin is unknown", "--catalog FILE");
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
