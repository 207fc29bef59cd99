using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>The columns of one month, in a table with a column per month: units, and perhaps money too.</summary>
/// <param name="DateColumn">The column whose header names the month.</param>
/// <param name="Columns">By field.</param>
/// <param name="Month">Set where the user named the month.</param>
internal sealed record MonthColumns(int DateColumn, Dictionary<Field, int> Columns, SaleDate? Month = null)
{
    /// <summary>Joins a header of two rows, with each month above its own Qty and Sales, into one.</summary>
    public static Row JoinWithRowAbove(Table table, Row header)
    {
        var above = table.Head.FirstOrDefault(row => row.Number == header.Number - 1);
        if (above is null || above.FilledColumns.Count(column => IsMonth(above[column].Text)) < 2
            || header.FilledColumns.Count(
                column => Vocabulary.Find(header[column].Text)?.Field is Field.Units or Field.NetUnits) < 2)
        {
            return header;
        }

        var group = "";
        var cells = new RawCell[header.Width];
        for (var column = 0; column < cells.Length; column++)
        {
            group = above[column].IsEmpty ? group : above[column].Text;
            var isGrouped = group != "" && Vocabulary.Find(header[column].Text)?.Field.IsNumber() == true
                && header.FilledColumns.Count(other => header[other].Text == header[column].Text) > 1;
            cells[column] = isGrouped ? new RawCell($"{group} {header[column].Text}")
                : header[column].IsEmpty ? above[column]
                : header[column];
        }

        return new Row(header.Number, cells);

        static bool IsMonth(string text) => DateText.Parse(text) is { OtherWords: "" };
    }

    /// <summary>The months named in the headers of these columns, such as "Jan 2026" or "Qty 2026-01".</summary>
    public static List<MonthColumns> Find(Layout layout, IEnumerable<int> columns)
    {
        OrderedDictionary<(SaleDate?, SaleDate?), MonthColumns> months = [];
        foreach (var column in columns)
        {
            if (DateText.Parse(layout.Header[column].Text) is not { } date || FieldOf(date.OtherWords) is not { } field)
            {
                continue;
            }

            months.TryAdd((date.DayFirst, date.MonthFirst), new MonthColumns(column, []));
            if (!months[(date.DayFirst, date.MonthFirst)].Columns.TryAdd(field, column))
            {
                throw new BadFileException($"{layout.Place(layout.Header, column)}: an earlier column has the same "
                    + $"month. Name each month's column, as in --column 2026-01=#{column + 1}.");
            }
        }

        return [.. months.Values.Where(month => month.Columns.ContainsKey(Field.Units))];
    }

    /// <summary>Those of the columns whose month has no units, for words such as the last of "Mar 2026 MTD".</summary>
    public static IEnumerable<int> FindUnread(Layout layout, IEnumerable<int> columns)
    {
        var read = layout.Months.Select(month => DateIn(month.DateColumn)).ToHashSet();
        return columns.Where(column => DateIn(column) is not null && !read.Contains(DateIn(column)));

        SaleDate? DateIn(int column) =>
            DateText.Parse(layout.Header[column].Text) is { } date ? date.DayFirst ?? date.MonthFirst : null;
    }

    private static Field? FieldOf(string words) => words == "" ? Field.Units : Vocabulary.Find(words)?.Field switch
    {
        Field.NetUnits => Field.Units,
        Field.VagueAmount => Field.Revenue,
        Field.VagueProfit => Field.Profit,
        >= Field.Units and <= Field.MarginPercent and var field => field,
        _ => null,
    };
}
