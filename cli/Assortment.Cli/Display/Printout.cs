using System.Text;

namespace Assortment.Cli.Display;

/// <summary>The table format of one run: all of it if that is short or was asked for, and else a summary.</summary>
internal sealed class Printout
{
    private const int TwoScreens = 60;
    private const int MostSummaryRows = 20;

    private readonly StringBuilder draft = new();
    private readonly Terminal terminal;
    private readonly string? savedAs;

    public Printout(Terminal terminal, Presentation presentation)
    {
        this.terminal = terminal;
        savedAs = presentation.SavedAs;
        Page = presentation.ShowsAll
            ? new Page(terminal.Output.Write, terminal.Screen, presentation.Money)
            : new Page(text => draft.Append(text), terminal.Screen, presentation.Money) { MostLines = TwoScreens };
    }

    /// <summary>Takes the results in full.</summary>
    public Page Page { get; }

    /// <param name="summarise">Writes what stands in for results that are too long.</param>
    public void Finish(Action<Page> summarise)
    {
        if (!Page.IsOverfull)
        {
            terminal.Output.Write(draft);
            return;
        }

        var summary = new Page(terminal.Output.Write, terminal.Screen, Page.Money) { MostRows = MostSummaryRows };
        summarise(summary);
        var otherWay = savedAs is null ? "--output FILE.xlsx to save it" : $"open {savedAs}";
        summary.Paragraph($"This is a summary. Add --all to print everything, or {otherWay}.");
    }
}
