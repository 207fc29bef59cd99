using System.Text.RegularExpressions;
using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>Tells the field that a header names.</summary>
internal static partial class Vocabulary
{
    private static readonly Dictionary<string, Term> Terms = KnownHeaders.Lists
        .SelectMany(list => list.Headers.Split(',').Select((header, rank) => new Term(list.Field, rank, Key(header))))
        .DistinctBy(term => term.Key)
        .ToDictionary(term => term.Key);

    /// <summary>Knows a header also with "Sum of", "incl. VAT", a currency or, for units, "pcs" added.</summary>
    /// <remarks>"Sales (Net)" is "Net Sales".</remarks>
    public static Term? Find(string header)
    {
        if (header.Length > 80)
        {
            return null;
        }

        var plain = TaxWords.Remove(SumOf().Replace(header, ""));
        return Terms.GetValueOrDefault(Key(header)) ?? Without(NumberText.IsCurrency)
            ?? Terms.GetValueOrDefault(Key(Qualified().Replace(plain, "$2 $1")))
            ?? (Without(NumberText.IsCountWord) is { Field: Field.Units or Field.NetUnits } units ? units : null);

        Term? Without(Func<string, bool> isExtra) => Terms.GetValueOrDefault(
            Key(Word().Replace(plain, word => isExtra(word.Value) ? "" : word.Value)));
    }

    public static string Key(string header) => Words.Fold(header.Replace("%", "percent").Replace("#", "no"));

    [GeneratedRegex(@"^(.+)\((\p{L}+)\)\s*$")]
    private static partial Regex Qualified();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex("^(sum of|summe von|somme de|suma de|soma de) ", RegexOptions.IgnoreCase)]
    private static partial Regex SumOf();
}

internal sealed record Term(Field Field, int Rank, string Key);
