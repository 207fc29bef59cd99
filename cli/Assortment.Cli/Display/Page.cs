namespace Assortment.Cli.Display;

/// <summary>Writes headings, sentences and tables: fitted to a screen, or unwrapped for a file or a pipe.</summary>
internal sealed class Page(Terminal terminal)
{
    private const string Bold = "\e[1m";
    private const string Dim = "\e[2m";
    private const string Reset = "\e[0m";

    private readonly int width = terminal.Screen?.Width ?? int.MaxValue;
    private bool isBlank = true;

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
        Gap();
        foreach (var (index, line) in table.Lines(width).Index())
        {
            Write([line], index == 0 ? Dim : null);
        }
    }

    private IEnumerable<string> Wrap(string text) => WordWrap.Lines(PlainText.Of(text), width);

    private void Gap() => terminal.Output.Write(isBlank ? "" : "\n");

    private void Write(IEnumerable<string> lines, string? style = null)
    {
        var isStyled = style is not null && terminal.Screen is { HasStyles: true };
        foreach (var line in lines)
        {
            terminal.Output.Write(isStyled ? $"{style}{line}{Reset}\n" : $"{line}\n");
            isBlank = false;
        }
    }
}
