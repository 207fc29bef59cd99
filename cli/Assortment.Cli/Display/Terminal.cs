using Spectre.Console;

namespace Assortment.Cli.Display;

/// <summary>The tool's streams. Results go to <see cref="Output"/>, and all else to <see cref="Error"/>.</summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error)
{
    /// <summary>Set where a person watches <see cref="Output"/>; null for a file or a pipe.</summary>
    public Screen? Screen { get; init; }

    /// <summary>Where progress may be drawn and erased, if anywhere.</summary>
    public IAnsiConsole? ProgressConsole { get; init; }

    /// <summary>For CSV. A file or a pipe gets the text as it is, but a screen would obey its control codes.</summary>
    public TextWriter Data => Screen is null ? Output : new PlainTextWriter(Output);

    public void Tell(Severity severity, string message)
    {
        var label = severity switch
        {
            Severity.Error => "error",
            Severity.Warning => "warning",
            _ => "note",
        };

        // Indented, a further line cannot pass for a message of its own.
        Error.Write($"{label}: {string.Join("\n  ", message.Split('\n').Select(PlainText.Of))}\n");
    }
}

internal sealed record Screen(int Width, bool HasStyles);

internal enum Severity
{
    Note,
    Warning,
    Error,
}
