namespace Assortment.Cli.Display;

/// <summary>Writes headings, sentences and tables: fitted to a screen, or unwrapped for a file or a pipe.</summary>
internal sealed class Page(Action<string> write, Screen? screen, Money money)
{
    private const string Bold = "\e[1m";
    private const string Dim = "\e[2m";
    private const string Reset = "\e[0m";

    private readonly int width = screen?.Width ?? int.MaxValue;
    private int lineCount;

    /// <summary>A page for a few lines that name no money.</summary>
    public Page(Terminal terminal)
        : this(terminal.Output.Write, terminal.Screen, new Money())
    {
    }

    public Money Money => money;

    /// <summary>Past this many lines the page is overfull, and takes no more.</summary>
    public int MostLines { get; init; } = int.MaxValue;

    /// <summary>If set, longer tables are shortened to this many rows.</summary>
    public int? MostRows { get; init; }

    public bool ShowsAll => MostLines == int.MaxValue && MostRows is null;

    public bool IsOverfull => lineCount > MostLines;

    public void Heading(string text)
    {
        Gap();
        Write(Wrap(text), Bold);
    }

    public void Line(string text) => Write(Wrap(text));

    public void Lines(IEnumerable<string> lines) => Write(lines.SelectMany(Wrap));

    public void Paragraph(string text)
    {
        Gap();
        Line(text);
    }

    public void Table(TextTable table)
    {
        if (IsOverfull)
        {
            return;
        }

        Gap();
        var lines = (MostRows is { } most ? table.Shortened(most) : table).Lines(width);
        foreach (var (index, line) in lines.Index().TakeWhile(_ => !IsOverfull))
        {
            Write([line], index == 0 ? Dim : null);
        }
    }

    private IEnumerable<string> Wrap(string text) => WordWrap.Lines(PlainText.Of(text), width);

    private void Gap() => Write(lineCount == 0 ? [] : [""]);

    private void Write(IEnumerable<string> lines, string? style = null)
    {
        var isStyled = style is not null && screen is { HasStyles: true };
        foreach (var line in lines.TakeWhile(_ => !IsOverfull))
        {
            write(isStyled ? $"{style}{line}{Reset}\n" : $"{line}\n");
            lineCount++;
        }
    }
}
