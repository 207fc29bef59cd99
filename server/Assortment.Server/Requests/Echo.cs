using System.Globalization;
using System.Text.Unicode;

namespace Assortment.Server.Requests;

/// <summary>Repeats a caller's value in an error: briefly, on one line, and the same in every locale.</summary>
internal static class Echo
{
    private const int MaxCharacters = 40;

    /// <summary>In UTF-8. One violation can quote three values, and must fit the trailers even so.</summary>
    private const int MaxBytes = 80;

    /// <summary>Round-trips; 1e15, the end of most ranges, would otherwise be written with all its zeros.</summary>
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) == 1e15 ? "0e0" : "R", CultureInfo.InvariantCulture)
            .Replace("E+", "e")
            .Replace('E', 'e');

    public static string Text(string value) => $"'{Shortened(value)}'";

    /// <summary>What follows the path of a map to name one of its entries.</summary>
    public static string Key(string key) => $"[\"{Shortened(key)}\"]";

    private static string Shortened(string value)
    {
        // The conversion stops before the first character that does not fit.
        Utf8.FromUtf16(value, stackalloc byte[MaxBytes], out var fitting, out _);
        var shown = string.Concat(value[..fitting].EnumerateRunes().Take(MaxCharacters));
        var printable = string.Concat(shown.Select(character => char.IsControl(character) ? '?' : character));
        return shown.Length < value.Length ? $"{printable}..." : printable;
    }
}
