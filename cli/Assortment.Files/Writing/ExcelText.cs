using System.Text.RegularExpressions;

namespace Assortment.Files.Writing;

/// <summary>
/// Text as a workbook stores it. There _xFFFF_ stands for a character that XML cannot hold, so an underscore that only
/// looks like the start of such an escape needs one itself.
/// </summary>
internal static partial class ExcelText
{
    public const int MaxLength = 32_767;

    public static string Encode(string text) =>
        NeedsEscape().Replace(Cut(text), match => $"_x{(int)match.Value[0]:X4}_");

    private static string Cut(string text) =>
        text.Length <= MaxLength ? text : text[..(MaxLength - (char.IsHighSurrogate(text[MaxLength - 1]) ? 1 : 0))];

    // Also a carriage return and outer white space, which XML readers drop, and half of a surrogate pair.
    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4})|[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|^[ \t\n]|[ \t\n]\z"
        + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex NeedsEscape();
}
