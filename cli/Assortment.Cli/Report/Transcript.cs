using System.Text;

namespace Assortment.Cli.Report;

/// <summary>Passes messages on to the terminal and keeps them, since the report's reader never sees it.</summary>
internal sealed class Transcript(TextWriter inner) : TextWriter
{
    private readonly StringBuilder text = new();

    public override Encoding Encoding => inner.Encoding;

    /// <summary>One for each message; a message's further lines are indented.</summary>
    public IReadOnlyList<string> Messages =>
        text.ToString().Replace("\n  ", " ").Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        text.Append(value);
        inner.Write(value);
    }
}
