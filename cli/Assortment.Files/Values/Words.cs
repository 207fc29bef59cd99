using System.IO.Enumeration;
using System.Text;

namespace Assortment.Files.Values;

/// <summary>Tidies, compares and quotes users' text.</summary>
internal static class Words
{
    private const string Accented = "àáâãäåąçćčďèéêëęěğìíîïıİłñńňòóôõöøőřśşšșťțùúûüůűýźżžёй";
    private const string Plain = "aaaaaaacccdeeeeeegiiiiiilnnnooooooorssssttuuuuuuyzzzеи";
    private const int MaxQuoted = 60;

    /// <summary>Letters and digits only, in lower case and without accents: the form in which labels compare.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (char.IsLetterOrDigit(c))
            {
                var lower = char.ToLowerInvariant(Narrow(c));
                var accent = char.IsAscii(lower) ? -1 : Accented.IndexOf(lower);
                folded.Append(accent < 0 ? lower : Plain[accent]);
            }
        }

        return SpellAsCapitals(folded.ToString());
    }

    /// <summary>The form in which names compare: apart from letter case and spacing, but 1 25 is not 12 5.</summary>
    public static string Loosen(string text)
    {
        var loose = new StringBuilder(text.Length);
        foreach (var word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            loose.Append(loose.Length > 0 && char.IsDigit(loose[^1]) && char.IsDigit(word[0]) ? " " : "");
            loose.Append(Lower(word));
        }

        return loose.ToString();
    }

    /// <summary>In lower case, also for Turkish, which pairs i with İ and ı with I.</summary>
    public static string Lower(string text) =>
        SpellAsCapitals(string.Concat(text.Select(c => c is 'İ' or 'ı' ? 'i' : char.ToLowerInvariant(Narrow(c)))));

    /// <summary>Whether the whole text fits a pattern with * and ?, in any letter case.</summary>
    public static bool Match(string pattern, string text) =>
        text != "" && FileSystemName.MatchesSimpleExpression(Lower(Tidy(pattern)).Replace(@"\", @"\\"), Lower(text));

    /// <summary>The folded forms of a comma-separated list.</summary>
    public static HashSet<string> Set(string list) => [.. list.Split(',').Select(Fold)];

    /// <summary>The ASCII twin of a full-width character; any other as it is.</summary>
    public static char Narrow(char c) => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c;

    /// <summary>
    /// Trimmed, with accents composed and without control characters, so that equal looks mean equal text.
    /// </summary>
    public static string Tidy(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim().ToString();
        }

        var tidy = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            var isInvisible = Rune.IsControl(rune) || rune.Value is 0x200B or 0x200E or 0x200F or 0xFEFF or 0xFFFE;
            if (!isInvisible || rune.Value is '\n' or '\t')
            {
                tidy.Append(rune.Value is 0xA0 or 0x202F ? " " : rune.ToString());
            }
        }

        return tidy.ToString().Trim().Normalize();
    }

    /// <summary>Short and on one line, for a message.</summary>
    public static string Quote(string text)
    {
        var shown = text.Length > MaxQuoted ? text[..MaxQuoted] + "..." : text;
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Show(double number) => FormattableString.Invariant($"{number:0.###}");

    // These letters have no capital of their own, so they do not come back from one.
    private static string SpellAsCapitals(string lower) => lower.Replace("ß", "ss").Replace('ς', 'σ');
}
