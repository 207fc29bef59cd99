using System.Text;

namespace Assortment.Cli.Display;

/// <summary>Keeps users' text from moving the cursor, changing colours or turning the line around.</summary>
internal static class PlainText
{
    public static string Of(string text) => text.Any(IsCommand) ? string.Concat(text.Select(Of)) : text;

    public static char Of(char character) =>
        !IsCommand(character) ? character : char.IsWhiteSpace(character) ? ' ' : '\uFFFD';

    // Control codes; line and paragraph separators, embeddings and overrides; isolates.
    private static bool IsCommand(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}

/// <summary>Passes on lines of <see cref="PlainText"/>.</summary>
internal sealed class PlainTextWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => inner.Write(value == '\n' ? value : PlainText.Of(value));
}
