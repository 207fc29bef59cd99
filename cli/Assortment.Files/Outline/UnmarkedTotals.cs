using Assortment.Files.Columns;
using Assortment.Files.Tables;

namespace Assortment.Files.Outline;

/// <summary>
/// Finds totals that look like products, as a pivot table's do. Only the numbers can tell: the whole table must fall
/// into groups, each below its sum and all nested equally deep.
/// </summary>
internal sealed class UnmarkedTotals(Layout layout, NumberReader numbers)
{
    private const int MaxDepth = 3;

    private readonly Func<Row, Figures?> figuresOf = Figures.Reader(layout, numbers);
    private readonly Dictionary<long, LeadingTotal> found = [];
    private Figures? grandTotal;
    private (Row Row, Figures Figures)? next;
    private long lastRow;
    private int groupsOfSeveral;
    private bool pricesDiffer;

    /// <summary>Empty unless the sums are too many or too exact to be chance.</summary>
    public static Dictionary<long, LeadingTotal> Find(Layout layout, NumberReader numbers, IEnumerable<Row> rows) =>
        Enumerable.Range(1, MaxDepth).Reverse().Select(depth => new UnmarkedTotals(layout, numbers).Read(rows, depth))
            .FirstOrDefault(totals => totals is not null) ?? [];

    private Dictionary<long, LeadingTotal>? Read(IEnumerable<Row> body, int depth)
    {
        using var rows = body.GetEnumerator();
        Advance(rows);
        var startsWithCode = next?.Row[layout[Field.Sku]].Text.Any(char.IsAsciiDigit) == true;
        Figures all = default;
        while (next is not null)
        {
            if (ReadGroup(rows, depth) is not { } group)
            {
                return null;
            }

            all += group;
        }

        // Where all prices are equal, the money adds up whenever the units do, and so proves nothing.
        var isProven = grandTotal?.IsTotalOf(all) == true || (pricesDiffer && (found.Count > 1 || !startsWithCode))
            || groupsOfSeveral >= 3;
        return groupsOfSeveral > 0 && isProven ? found : null;
    }

    /// <summary>Reads a row and, above depth 0, the rows that it sums. Null if they do not add up.</summary>
    private Figures? ReadGroup(IEnumerator<Row> rows, int depth)
    {
        var (head, stated) = next!.Value;
        Advance(rows);
        if (depth == 0)
        {
            return stated;
        }

        Figures sum = default;
        while (next is { } member && (!stated.IsTotalOf(sum) || (depth == 1 && member.Figures.Units == 0)))
        {
            if (sum.Units > stated.Units + 1e-3 || ReadGroup(rows, depth - 1) is not { } figures)
            {
                return null;
            }

            sum += figures;
            pricesDiffer |= figures.Units > 0 && stated.Money is { } money && figures.Money is { } own
                && Math.Abs((own / figures.Units) - (money / stated.Units)) > 0.02 * Math.Abs(money / stated.Units);
        }

        found[head.Number] = new LeadingTotal(lastRow);
        groupsOfSeveral += sum.Rows > 1 && stated.Units > 0 ? 1 : 0;
        return stated.IsTotalOf(sum) ? stated : null;
    }

    private void Advance(IEnumerator<Row> rows)
    {
        lastRow = next?.Row.Number ?? 0;
        next = null;
        while (next is null && rows.MoveNext())
        {
            if (figuresOf(rows.Current) is not { } figures)
            {
                continue;
            }

            if (layout.KeyOf(rows.Current) is var key && (key == "" || TotalLabel.Subject(key) == ""))
            {
                grandTotal = figures;
            }
            else
            {
                next = (rows.Current, figures);
            }
        }
    }
}
