using System.Globalization;

namespace Assortment.Cli.Options;

/// <summary>Numbers as typed in options and rule files. No thousands separators: 0,8 must not pass for 8.</summary>
internal static class Numbers
{
    public const string Expected = "it must be a number, with a point for decimals";
    public const string ExpectedShare = "it must be a share, such as 0.25 or 25%";

    public static double? TryParse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    // Moving the point in the text rounds once, where dividing by 100 would round twice.
    public static double? TryParseShare(string text) =>
        TryParse(text.EndsWith('%') ? $"{text[..^1].TrimEnd()}e-2" : text);

    public static decimal? TryParseExact(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static int? TryParseCount(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    public static double Parse(string flag, string text) => TryParse(text) ?? throw Refusal(flag, text, Expected);

    public static BadInputException Refusal(string flag, string text, string expected) =>
        new($"{flag} is '{text}'; {expected}.");
}
