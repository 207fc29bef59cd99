using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>A cell as the file has it.</summary>
/// <param name="text">Tidied.</param>
/// <param name="typed">The value of a workbook's number cell, which needs no parsing.</param>
internal readonly struct RawCell(string text, double? typed = null)
{
    public string Text => text ?? "";

    public bool IsEmpty => string.IsNullOrEmpty(text);

    /// <summary>Empty, or just the dash that reports write for nothing.</summary>
    public bool IsBlank => IsEmpty || (!Text.Any(char.IsDigit) && AsNumber() is not null);

    public NumberText? AsNumber() =>
        typed is { } value ? new NumberText(value, value, Text.EndsWith('%') ? "%" : "")
        : IsEmpty ? null
        : NumberText.Parse(Text);
}

/// <summary>A row of a file, numbered from 1 as a spreadsheet shows it.</summary>
internal sealed class Row(long number, RawCell[] cells)
{
    public long Number => number;

    public int Width => cells.Length;

    public int FilledCount { get; } = cells.Count(cell => !cell.IsEmpty);

    public IEnumerable<int> FilledColumns => Enumerable.Range(0, Width).Where(column => !cells[column].IsEmpty);

    /// <summary>Empty for a column that the row lacks, and for -1, which stands for no column.</summary>
    public RawCell this[int column] => (uint)column < (uint)cells.Length ? cells[column] : default;

    /// <summary>A copy with one cell replaced.</summary>
    public Row With(int column, RawCell cell)
    {
        var copy = new RawCell[Math.Max(Width, column + 1)];
        cells.CopyTo(copy, 0);
        copy[column] = cell;
        return new Row(number, copy);
    }

    /// <summary>The row's number and its first words, for a note.</summary>
    public override string ToString() =>
        $"row {Number} {Words.Quote(string.Join(' ', FilledColumns.Take(3).Select(column => cells[column].Text)))}";
}
