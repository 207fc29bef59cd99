using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Finds the column that names each line's order, and those that only an order's first line fills.</summary>
internal static partial class OrderColumns
{
    private const int MaxRows = 5000;

    public static void Find(Layout layout, Notes notes)
    {
        var settings = layout.Settings;
        var discounts = layout.Header.FilledColumns.Where(column => MayBeOrderDiscount(layout, column)).ToList();
        List<int> telling = [.. discounts, .. ColumnsOf(layout, Field.Status, Field.Cancelled, Field.OrderDiscount)];
        if (settings.IsCatalog || layout.Months.Count > 0 || (telling is [] && !layout.Has(Field.Order)))
        {
            return;
        }

        var rows = layout.Body().Take(MaxRows)
            .Where(row => layout.KeyOf(row) != "" || !row[layout[Field.Order]].IsEmpty)
            .ToList();
        if (layout.IsBlank(layout[Field.Order]) && !settings.IsChosen(Field.Order))
        {
            layout[Field.Order] = layout.UnusedColumns
                .FirstOrDefault(column => NamesOrders(layout, rows, column, telling), Layout.None);
        }

        if (!layout.Has(Field.Order))
        {
            return;
        }

        var further = FurtherLines(layout, layout[Field.Order], rows);
        var words = ColumnsOf(layout, Field.Status, Field.Cancelled, Field.Date, Field.Store, Field.TransactionType);
        var amounts = discounts.Concat(ColumnsOf(layout, Field.Tax, Field.TaxRate, Field.VagueTax));
        layout.OrderColumns.UnionWith(words.Concat(further is [] ? [] : amounts).Where(IsOfFirstLines));
        if (!layout.Has(Field.OrderDiscount) && layout.Has(Field.Discount))
        {
            // Beside the lines' own discount, a second one is the order's.
            layout[Field.OrderDiscount] = discounts.FirstOrDefault(
                column => column != layout[Field.Discount] && IsOfFirstLines(column)
                    && Vocabulary.Find(layout.Header[column].Text)?.Field == Field.Discount,
                Layout.None);
        }

        var told = layout.OrderColumns.Where(column => further is not [] && rows.Exists(row => !row[column].IsEmpty));
        foreach (var column in told)
        {
            notes.Tally(NoteKind.Assumption, $"{layout.Table.Name}: what only an order's first line says holds for all "
                + $"its lines, going by {layout.Title(layout[Field.Order])}"
                + settings.Advise(" (--column order= overrides it)", "--column order=HEADER"), layout.Title(column));
        }

        bool IsOfFirstLines(int column) => further.TrueForAll(row => row[column].IsEmpty);
    }

    /// <summary>A further line repeats its order's id, or has neither an id nor a date of its own.</summary>
    public static bool Continues(Layout layout, int idColumn, Row first, Row row) =>
        !first[idColumn].IsEmpty && layout.KeyOf(row) != ""
        && (row[idColumn].IsEmpty ? HasSameDate(layout, first, row) : row[idColumn].Text == first[idColumn].Text);

    private static bool HasSameDate(Layout layout, Row first, Row row) =>
        row[layout[Field.Date]] is var date && (date.IsEmpty || date.Text == first[layout[Field.Date]].Text);

    private static IEnumerable<int> ColumnsOf(Layout layout, params Field[] fields) =>
        fields.Select(field => layout[field]).Where(column => column != Layout.None);

    private static bool MayBeOrderDiscount(Layout layout, int column) =>
        !layout.Settings.IsChosen(Field.OrderDiscount) && !OfLine().IsMatch(layout.Header[column].Text)
        && (ColumnsOf(layout, Field.Discount, Field.DiscountPercent, Field.VagueDiscount).Contains(column)
            || (layout.Has(Field.Discount) && Vocabulary.Find(layout.Header[column].Text)?.Field == Field.Discount));

    private static List<Row> FurtherLines(Layout layout, int idColumn, List<Row> rows)
    {
        List<Row> further = [];
        Row? first = null;
        foreach (var row in rows)
        {
            if (first is not null && Continues(layout, idColumn, first, row))
            {
                further.Add(row);
            }
            else
            {
                first = row;
            }
        }

        return further;
    }

    /// <summary>
    /// An order's id never comes back after another, its lines have one date, and a status or discount stands only
    /// where the id changes. A coupon's code goes with a discount too, so an id with gaps needs a status or a date.
    /// </summary>
    private static bool NamesOrders(Layout layout, List<Row> rows, int column, List<int> telling)
    {
        var numbered = rows.FindAll(row => !row[column].IsEmpty);
        if (numbered is [] || !numbered.TrueForAll(row => row[column].Text.Any(char.IsAsciiDigit)))
        {
            return false;
        }

        var further = FurtherLines(layout, column, rows);
        var orders = numbered.GroupBy(row => row[column].Text).ToList();
        var isOnEveryLine = numbered.Count == rows.Count;

        // A Name that is not the product's, and is always numbered, is the order's.
        return (isOnEveryLine && Words.Fold(layout.Header[column].Text) == "name")
            || rows.TrueForAll(row => row[column].Text is ['#', ..])
            || (further is not [] && orders.Count > 1 && orders.Count + further.Count == rows.Count
                && orders.TrueForAll(order => order.All(row => HasSameDate(layout, order.First(), row)))
                && (isOnEveryLine
                    ? telling.Exists(other => IsOfFirstLines(other, layout.Has(Field.Date) ? 1 : orders.Count))
                    : ColumnsOf(layout, Field.Status, Field.Date).Any(other => IsOfFirstLines(other, orders.Count))));

        bool IsOfFirstLines(int other, int leastOrders) => further.TrueForAll(row => row[other].IsEmpty)
            && orders.Count(order => !order.First()[other].IsEmpty) >= leastOrders;
    }

    [GeneratedRegex("line|item|position|ligne|línea", RegexOptions.IgnoreCase)]
    private static partial Regex OfLine();
}
