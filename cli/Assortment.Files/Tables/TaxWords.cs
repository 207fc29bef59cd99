using System.Globalization;
using System.Text.RegularExpressions;

namespace Assortment.Files.Tables;

/// <summary>What a header or a cell says about tax.</summary>
internal static partial class TaxWords
{
    private const string Tax = "(vat|tax(es)?|gst|btw|mwst|ust|steuer|iva|tva|kdv|moms|ндс)";

    public static bool Includes(string header) => Including().IsMatch(Spaced(header)) && !Excludes(header);

    public static bool Excludes(string header) => Excluding().IsMatch(Spaced(header));

    public static string Remove(string header) => Including().Replace(Excluding().Replace(Spaced(header), ""), "");

    /// <summary>Whether the header may be that of a tax itself, as in "VAT collected".</summary>
    public static bool NamesTax(string header) => Naming().IsMatch(Remove(header));

    /// <summary>Whether the header is that of one of several taxes on a sale, as in "CGST" or "City Tax".</summary>
    public static bool NamesPart(string header) => Part().IsMatch(Spaced(header));

    /// <summary>"CGST %" is a rate, but "CGST 9%" is the amount at that rate.</summary>
    public static Field FieldOfPart(string header) => Part().Match(Spaced(header)) switch
    {
        var part when part.Groups["rate"].Success => Field.TaxRate,
        var part when part.Groups["amount"].Success => Field.Tax,
        _ => Field.VagueTax,
    };

    /// <summary>The share in a text such as "20% (VAT on Income)" or "Price incl. 20% VAT".</summary>
    public static double? RateIn(string text) => Percentage().Match(text) is { Success: true } match
        ? double.Parse(match.Value.Replace(',', '.'), CultureInfo.InvariantCulture) / 100
        : null;

    private static string Spaced(string header) => header.Replace('_', ' ');

    [GeneratedRegex($@"^(?!.*(code|class|group|ship|\b(id|no|nr|number)\b)).*\b[csi]?{Tax}\b", RegexOptions.IgnoreCase)]
    private static partial Regex Naming();

    [GeneratedRegex(
        "^((c|s|i|ut)gst|cess|(state|county|city|local) (sales )?tax|tax ?[0-9])[ (@-]*"
            + @"((?<rate>%|rate[ (%]*)|(?<amount>amount|amt\.?|value|[0-9.]+ ?%))?\)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Part();

    [GeneratedRegex("[0-9]+([.,][0-9]+)?(?= ?%)|(?<=%)[0-9]+")]
    private static partial Regex Percentage();

    [GeneratedRegex(
        $@"(incl?|inkl|including|inclusive of|\b(with|mit|con|com|avec|met|с))\.? ?([0-9.,]+ ?% ?)?{Tax}\b"
            + @"[ (@]*([0-9.,]+ ?%)?"
            + $@"|\b{Tax}[ .-]*(incl(\b|uded|usive|uido|uído|usa|use)|inkl\b|dah[iİ]l|l[iİ]\b)"
            + @"|\b(ttc|ivato)\b|\bbrutto|(?<=(price|cost) ?)\(gross\)|税込み?|含税",
        RegexOptions.IgnoreCase)]
    private static partial Regex Including();

    [GeneratedRegex(
        $@"(excl|exkl|excluding|\b(ex|before|without|net of|ohne|zzgl|sin|sem|senza|hors|без))\.? ?{Tax}\b"
            + $@"|\b{Tax}[ .-]*(excl(\b|uded|usive)|har[iİ]ç)|\b(netto|ht)\b|税抜き?|不含税"
            + @"|(?<=(price|cost) ?)\(net\)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Excluding();
}
