using System.Text.RegularExpressions;

namespace Assortment.Files.Tables;

/// <summary>What a header says about the tax in its amounts.</summary>
internal static partial class TaxWords
{
    private const string Tax = "(vat|tax(es)?|gst|btw|mwst|ust|steuer|iva|tva|kdv|moms|ндс)";

    public static bool Includes(string header) => Including().IsMatch(Spaced(header)) && !Excludes(header);

    public static bool Excludes(string header) => Excluding().IsMatch(Spaced(header));

    public static string Remove(string header) => Including().Replace(Excluding().Replace(Spaced(header), ""), "");

    private static string Spaced(string header) => header.Replace('_', ' ');

    [GeneratedRegex(
        $@"(incl?|inkl|including|inclusive of|\b(with|mit|con|com|avec|met|с))\.? ?([0-9.,]+ ?% ?)?{Tax}\b"
            + $@"|\b{Tax}[ .-]*(incl(\b|uded|usive|uido|uído|usa|use)|inkl\b|dah[iİ]l|l[iİ]\b)"
            + @"|\b(ttc|ivato)\b|\bbrutto|税込み?|含税",
        RegexOptions.IgnoreCase)]
    private static partial Regex Including();

    [GeneratedRegex(
        $@"(excl|exkl|excluding|\b(ex|before|without|net of|ohne|zzgl|sin|sem|senza|hors|без))\.? ?{Tax}\b"
            + $@"|\b{Tax}[ .-]*(excl(\b|uded|usive)|har[iİ]ç)|\b(netto|ht)\b|税抜き?|不含税",
        RegexOptions.IgnoreCase)]
    private static partial Regex Excluding();
}
