using System.Globalization;

namespace Assortment.Files.Values;

/// <summary>
/// A number as people write it, read under each decimal mark. NaN marks a reading that is impossible.
/// </summary>
/// <param name="WithPoint">The value if the decimal mark is a point.</param>
/// <param name="WithComma">The value if it is a comma.</param>
/// <param name="Unit">A currency, a percent sign, or nothing.</param>
internal readonly record struct NumberText(double WithPoint, double WithComma, string Unit)
{
    private const int MaxLength = 64;

    private static readonly HashSet<string> CurrencyWords = Words.Set("""
        USD, EUR, GBP, TRY, TL, YTL, CHF, Fr, SFr, CAD, AUD, NZD, JPY, CNY, RMB, HKD, SGD, INR, Rs, RUB, руб, р, UAH,
        грн, KZT, тг, BRL, MXN, ARS, CLP, COP, PLN, zł, CZK, Kč, HUF, Ft, RON, lei, BGN, лв, SEK, NOK, DKK, kr, ZAR, R,
        AED, SAR, ILS, EGP, KRW, IDR, Rp, MYR, RM, THB, PHP, VND, NGN, KES, KSh, dollars, euro, euros, 元, 円, 원
        """);

    private static readonly HashSet<string> CountWords =
        Words.Set("pc, pcs, pieces, ea, each, unit, units, un, ud, uds, adet, ad, Stk, Stück, szt, шт, kg, кг, 件, 个");

    public bool IsPercent => Unit == "%";

    public bool IsMoney => Unit is not ("" or "%");

    /// <summary>True for the likes of 1,234.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The only decimal mark under which this is a number, if there is just one.</summary>
    public char? ProvenMark => double.IsNaN(WithComma) ? '.' : double.IsNaN(WithPoint) ? ',' : null;

    public double With(char mark) => mark == '.' ? WithPoint : WithComma;

    public static bool IsCurrency(string word) => CurrencyWords.Contains(Words.Fold(word));

    public static bool IsCountWord(string word) => CountWords.Contains(Words.Fold(word));

    /// <summary>Null where the text is no number under either mark.</summary>
    public static NumberText? Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        Span<char> chars = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            chars[i] = text[i] switch
            {
                '\u2212' or '\u2013' or '\u2014' => '-',
                '\u2019' => '\'',
                var c => char.IsWhiteSpace(c) ? ' ' : Words.Narrow(c),
            };
        }

        var (start, end) = (chars.IndexOfAnyInRange('0', '9'), chars.LastIndexOfAnyInRange('0', '9') + 1);
        if (start < 0)
        {
            // Accountants write zero as a dash.
            return Surround(text: new string(chars).Replace("--", "-")) is (-1, var sign) && chars.Contains('-')
                ? new NumberText(0, 0, sign)
                : null;
        }

        // The mark of .5 belongs to the number, and that of Rs.5 to the currency.
        if (start > 0 && chars[start - 1] is '.' or ',' && (start == 1 || !char.IsLetter(chars[start - 2])))
        {
            start--;
        }

        if (Surround(string.Concat(chars[..start], chars[end..])) is not var (factor, unit))
        {
            return null;
        }

        var number = new NumberText(factor * Read(chars[start..end], '.'), factor * Read(chars[start..end], ','), unit);
        return double.IsNaN(number.WithPoint) && double.IsNaN(number.WithComma) ? null : number;
    }

    /// <summary>The sign and unit in what stands around the digits; null if anything else does.</summary>
    private static (int Sign, string Unit)? Surround(string text)
    {
        if (text.Length == 0)
        {
            return (1, "");
        }

        var (minuses, brackets) = (text.AsSpan().Count('-'), text.AsSpan().Count('('));
        if (minuses > 1 || brackets > 1 || brackets != text.AsSpan().Count(')'))
        {
            return null;
        }

        var sign = minuses + brackets > 0 ? -1 : 1;
        var unit = string.Concat(text.Where(c => c is not ('-' or '+' or '(' or ')' or ' ' or '.')));
        if (unit is "" or "%" || IsSymbol(unit) || (unit.All(char.IsLetter) && IsCurrency(unit)))
        {
            return (sign, unit);
        }

        return unit.All(char.IsLetter) && IsCountWord(unit) ? (sign, "") : null;
    }

    // $, and R$ or US$ too, but not $k.
    private static bool IsSymbol(string unit) =>
        unit.Length <= 3 && char.GetUnicodeCategory(unit[^1]) == UnicodeCategory.CurrencySymbol
        && !unit.AsSpan(..^1).ContainsAnyExceptInRange('A', 'Z');

    private static double Read(ReadOnlySpan<char> digits, char mark)
    {
        var wholeLength = digits.IndexOfAny(mark, 'e', 'E') is >= 0 and var at ? at : digits.Length;
        var isGrouped = digits[..wholeLength].ContainsAnyExceptInRange('0', '9');
        if ((isGrouped && (digits.ContainsAny('e', 'E') || !IsWellGrouped(digits[..wholeLength])))
            || (mark == ',' && digits[wholeLength..].Contains('.')))
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[digits.Length];
        var length = 0;
        for (var i = 0; i < digits.Length; i++)
        {
            if (i >= wholeLength || char.IsAsciiDigit(digits[i]))
            {
                plain[length++] = digits[i] == mark ? '.' : digits[i];
            }
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out var value)
            ? value
            : double.NaN;
    }

    /// <summary>Groups of three, or India's groups of two before a last of three.</summary>
    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || separator is not (',' or '.' or ' ' or '\''))
        {
            return false;
        }

        var rest = whole[(first + 1)..];
        var size = 0;
        foreach (var group in rest.Split(separator))
        {
            size = rest[group].Length;
            if (rest[group].ContainsAnyExceptInRange('0', '9') || !(size == 3 || (size == 2 && separator == ',')))
            {
                return false;
            }
        }

        return size == 3;
    }
}
