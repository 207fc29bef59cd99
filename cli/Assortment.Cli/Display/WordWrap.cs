using Spectre.Console;
using Spectre.Console.Rendering;

namespace Assortment.Cli.Display;

internal static class WordWrap
{
    private static readonly Lazy<IAnsiConsole> Measurer = new(
        () => AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(TextWriter.Null) }));

    /// <summary>Breaks text at spaces, or inside a word that is too long. A wide character takes two cells.</summary>
    public static IReadOnlyList<string> Lines(string text, int width)
    {
        if (text.GetCellWidth() <= width)
        {
            return [text];
        }

        IRenderable paragraph = new Text(text);
        var segments = paragraph.Render(RenderOptions.Create(Measurer.Value), width);
        return string.Concat(segments.Select(segment => segment.Text))
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
