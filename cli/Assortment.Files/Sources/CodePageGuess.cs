using System.Text;
using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using UtfUnknown;

namespace Assortment.Files.Sources;

/// <summary>
/// Guesses a legacy code page. A statistical detector needs more prose than a sales file has, so known headers
/// and alphabets go first.
/// </summary>
internal static partial class CodePageGuess
{
    private const string Signs = "€£¥°®™©–—‘’“”«»…·•×½µº\u00A0";

    // The letters beyond ASCII of one language each. The first wins a tie.
    private static readonly (int CodePage, string Letters)[] Alphabets =
    [
        (1252, "äöüßé"), (1252, "àâæçéèêëîïôœùûü"), (1252, "áéíñóúü¿¡"), (1252, "áàâãçéêíóôõú"), (1252, "àèéìòù"),
        (1252, "åäöæøé"), (1254, "çğıİöşüâî"), (1250, "ąćęłńóśźż"), (1250, "áčďéěíňóřšťúůýž"), (1250, "áéíóöőúüű"),
        (1250, "ăâîşţ"), (1250, "čćđšž"), (1252, "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"), (1257, "ąčęėįšųūžāēģīķļņ"),
        (857, "çğıİöşü"), (850, "äöüßéèàçñáíóú"), (10000, "äöüßéèàçñáíóú"),
    ];

    private static readonly int[] HeaderCodePages = [1252, 1254, 1250, 1251, 866, 20866, 936, 932, 949, 857, 850];

    /// <param name="sample">Whole lines that are not UTF-8.</param>
    public static Encoding For(byte[] sample)
    {
        var alphabets = Alphabets.Select(a => (a.CodePage, Fit: Fit(Decode(sample, a.CodePage), a.Letters))).ToList();
        var latin = alphabets.MaxBy(alphabet => alphabet.Fit);
        var isLatin = latin.Fit >= 0.8 && !IsOtherScript(Decode(sample, latin.CodePage));
        var favourite = isLatin ? latin.CodePage : Detect(sample) ?? latin.CodePage;
        return Encoding.GetEncoding(
            HeaderCodePages.Prepend(favourite).MaxBy(page => KnownHeaders(Decode(sample, page))));
    }

    private static int? Detect(byte[] sample)
    {
        var detected = CharsetDetector.DetectFromBytes(sample).Detected;
        var isCyrillic = CyrillicWord().Matches(Decode(sample, 1251)).Sum(word => word.Length)
            >= 0.9 * sample.Count(b => b >= 0x80);
        return detected is { Confidence: >= 0.7f, Encoding: { CodePage: not (65001 or 10007) } sure } ? sure.CodePage
            : isCyrillic ? 1251
            : detected?.Encoding is { CodePage: not 65001 } likely ? likely.CodePage
            : null;
    }

    private static string Decode(byte[] sample, int codePage) => Encoding.GetEncoding(codePage).GetString(sample);

    private static double Fit(string text, string letters) => text.Where(c => !char.IsAscii(c))
        .Average(c => letters.Contains(char.ToLowerInvariant(c)) || Signs.Contains(c) ? 1.0 : 0.0);

    // Accents are scattered among plain letters, while another script turns whole words into accents.
    private static bool IsOtherScript(string text) =>
        LongRun().Matches(text).Sum(run => run.Length) > text.Count(c => !char.IsAscii(c)) / 2;

    private static int KnownHeaders(string text) => text.Split([',', ';', '\t', '|', '\r', '\n']).Take(500)
        .Count(cell => cell.Where(c => !char.IsAscii(c)).ToList() is [_, ..] wide && wide.TrueForAll(char.IsLetter)
            && Vocabulary.Find(cell) is not null);

    [GeneratedRegex(@"[^\x00-\x7F]{4,}")]
    private static partial Regex LongRun();

    [GeneratedRegex(@"\b([А-ЯЁ]?[а-яё]+|[А-ЯЁ]+)\b")]
    private static partial Regex CyrillicWord();
}
