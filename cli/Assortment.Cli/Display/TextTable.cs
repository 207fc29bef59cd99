using Spectre.Console;

namespace Assortment.Cli.Display;

/// <summary>
/// A table of plain text. Where room is short its words wrap, but its figures are never cut. Spectre's own table would
/// cut them, and takes seconds over the delisting list of a chain.
/// </summary>
internal sealed class TextTable(params IReadOnlyList<Column> columns)
{
    private const int NarrowestWords = 10;
    private const int LongestShortCell = 60;

    private readonly List<string[]> rows = [];

    public int RowCount => rows.Count;

    /// <summary>Adds a row; cells left out at its end stay empty.</summary>
    public void Add(params IReadOnlyList<string> cells) =>
        rows.Add([.. columns.Select((_, index) => index < cells.Count ? PlainText.Of(cells[index]) : "")]);

    /// <summary>The first rows and the last, which may be a total, with long words cut.</summary>
    public TextTable Shortened(int mostRows)
    {
        var table = new TextTable(columns);
        IEnumerable<string[]> shown = rows.Count <= mostRows
            ? rows
            : [.. rows.Take(mostRows - 2), [$"({rows.Count - mostRows + 1:N0} more)"], rows[^1]];
        foreach (var row in shown)
        {
            table.Add(
                [.. row.Select(cell => cell.Length > LongestShortCell ? $"{cell[..LongestShortCell]}..." : cell)]);
        }

        return table;
    }

    /// <summary>The header and the rows, without the columns that no row fills.</summary>
    public IEnumerable<string> Lines(int room)
    {
        List<string[]> rows = [[.. columns.Select(column => column.Header)], .. this.rows];
        Slot[] natural =
        [
            .. columns.Index().Where(column => this.rows.Exists(row => row[column.Index] != "")).Select(column =>
                new Slot(column.Index, column.Item.IsFigure, rows.Max(row => row[column.Index].GetCellWidth()))),
        ];

        var spacing = TotalWidth(Narrow(natural, room, spacing: 2), spacing: 2) <= room ? 2 : 1;
        var slots = Narrow(natural, room, spacing);
        return natural is [] ? [] : rows.SelectMany(row => Lines(row, slots, new string(' ', spacing)));
    }

    private static int TotalWidth(Slot[] slots, int spacing) => slots.Sum(slot => slot.Width + spacing) - spacing;

    private static Slot[] Narrow(Slot[] natural, int room, int spacing)
    {
        Slot[] UpTo(int most) =>
            Array.ConvertAll(natural, slot => slot.IsFigure ? slot : slot with { Width = Math.Min(slot.Width, most) });

        var widest = room;
        while (widest > NarrowestWords && TotalWidth(UpTo(widest), spacing) > room)
        {
            widest--;
        }

        return UpTo(widest);
    }

    private static IEnumerable<string> Lines(string[] row, Slot[] slots, string space)
    {
        var cells = Array.ConvertAll(slots, slot => WordWrap.Lines(row[slot.Index], slot.Width));
        for (var line = 0; line < cells.Max(cell => cell.Count); line++)
        {
            var padded = slots.Zip(cells, (slot, cell) => slot.Pad(cell.ElementAtOrDefault(line) ?? ""));
            yield return string.Join(space, padded).TrimEnd(' ');
        }
    }

    private sealed record Slot(int Index, bool IsFigure, int Width)
    {
        public string Pad(string text)
        {
            var padding = new string(' ', Math.Max(0, Width - text.GetCellWidth()));
            return IsFigure ? padding + text : text + padding;
        }
    }
}

internal sealed record Column(string Header, bool IsFigure)
{
    public static Column Words(string header) => new(header, IsFigure: false);

    public static Column Figures(string header) => new(header, IsFigure: true);
}
