using System.Globalization;
using Assortment.Files.Columns;
using Assortment.Files.Tables;

namespace Assortment.Files.Outline;

/// <summary>Gives each line of an order what only its first line says, and its share of the order's amounts.</summary>
internal sealed class Orders(Layout layout, NumberReader numbers)
{
    private const int MaxLines = 10_000;

    public IEnumerable<Row> Complete(IEnumerable<Row> rows) =>
        layout.Has(Field.Order) && (layout.OrderColumns.Count > 0 || layout.Has(Field.OrderDiscount))
            ? Split(rows).SelectMany(Spread)
            : rows;

    private static RawCell Cell(double amount) => new(amount.ToString(CultureInfo.InvariantCulture), amount);

    private IEnumerable<List<Row>> Split(IEnumerable<Row> rows)
    {
        List<Row> lines = [];
        foreach (var row in rows)
        {
            if (lines is [var first, ..] && (lines.Count == MaxLines || !Continues(first, row)))
            {
                yield return lines;
                lines = [];
            }

            lines.Add(row);
        }

        yield return lines;
    }

    private bool Continues(Row first, Row row) =>
        OrderColumns.Continues(layout, layout[Field.Order], first, row) && TotalLabel.Subject(layout.KeyOf(row)) != "";

    private List<Row> Spread(List<Row> lines)
    {
        if (lines is [])
        {
            return lines;
        }

        foreach (var column in layout.OrderColumns.Where(column => !lines[0][column].IsEmpty))
        {
            for (var i = 1; i < lines.Count; i++)
            {
                lines[i] = lines[i][column].IsEmpty ? lines[i].With(column, lines[0][column]) : lines[i];
            }
        }

        if (layout.OrderColumns.Contains(layout[Field.Tax]) && Amount(lines[0], Field.Tax) is { } tax)
        {
            Share(lines, Field.Tax, tax);
        }

        if (Amount(lines[0], Field.OrderDiscount) is > 0 and var discount)
        {
            Share(lines, Field.OrderDiscount, discount - PartOnLines(lines, discount));
        }

        return lines;
    }

    /// <summary>
    /// An order's discount may or may not count its lines' own discounts in. It does if it equals them, or if some
    /// other figure of the order, its subtotal, is the lines' full value less that discount alone.
    /// </summary>
    private double PartOnLines(List<Row> lines, double discount)
    {
        var full = lines.Sum(FullValue);
        var onLines = full - lines.Sum(Value);
        var isCountedIn = onLines > 0 && onLines < discount + 0.005 && (onLines > discount - 0.005
            || layout.UnusedColumns.Any(column => lines[0][column].AsNumber() is { } figure
                && Math.Abs(figure.With(figure.ProvenMark ?? '.') - (full - discount)) < 0.005));
        return isCountedIn ? Math.Min(onLines, discount) : 0;
    }

    /// <summary>By the lines' value; or by their units, where only a catalog has the prices.</summary>
    private void Share(List<Row> lines, Field field, double amount)
    {
        var weights = Weigh(Value);
        weights = weights.Sum() > 0 ? weights : Weigh(line => Amount(line, Field.Units) ?? 0);
        var whole = weights.Sum();
        for (var i = 0; i < lines.Count && whole > 0; i++)
        {
            lines[i] = lines[i].With(layout[field], Cell(amount * weights[i] / whole));
        }

        // An order may open with a row of its own, which names no product.
        List<double> Weigh(Func<Row, double> size) =>
            lines.ConvertAll(line => layout.KeyOf(line) == "" ? 0 : size(line));
    }

    private double FullValue(Row line) => Amount(line, Field.GrossRevenue)
        ?? Amount(line, Field.UnitPrice) * Amount(line, Field.Units) ?? Amount(line, Field.Revenue) ?? 0;

    private double Value(Row line) =>
        Amount(line, Field.Revenue) ?? Math.Max(0, FullValue(line) - (Amount(line, Field.Discount) ?? 0));

    private double? Amount(Row line, Field field) =>
        numbers.Peek(line, layout[field]) is { } amount ? Math.Abs(amount) : null;
}
