using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>Decides, once for each product, whether it is left out: as no product, or by the user's patterns.</summary>
internal sealed class Exclusions(string export, ImportOptions options, Notes notes)
{
    private readonly Dictionary<(string Category, string Key), bool> verdicts = [];
    private readonly HashSet<string> usedPatterns = [];

    public bool LeftAnyOut => verdicts.ContainsValue(true);

    /// <summary>The verdict, if the product was judged before.</summary>
    public bool? Recall(string category, string key) =>
        verdicts.TryGetValue((category, key), out var isLeftOut) ? isLeftOut : null;

    /// <param name="product">With all that the catalog adds.</param>
    /// <param name="category">Empty where it is not known.</param>
    /// <param name="rates">Those of its first row.</param>
    /// <param name="isClean">Whether it stands in a clean table, whose rows are all products.</param>
    public bool Judge(Product product, string category, Rates rates, bool isClean)
    {
        string[] texts = [product.Key, product.Name, category];
        var patterns = options.Exclude.Where(pattern => Array.Exists(texts, text => Words.Match(pattern, text)))
            .ToList();
        usedPatterns.UnionWith(patterns);
        var costShare = rates.Price is { } price and not 0 ? (rates.Cost ?? price - rates.UnitMargin) / price : null;
        var reason = patterns is not [] ? "--exclude leaves products out"
            : !options.KeepNonProducts && !isClean && NonProducts.Include(product, category, costShare)
                ? "postage, tips, gift cards, fees and manual entries are left out; --keep-non-products keeps them"
            : null;
        if (reason is not null)
        {
            notes.Tally(patterns is [] ? NoteKind.Warning : NoteKind.Assumption, $"{export}: {reason}", product.Title);
        }

        return verdicts[(category, product.Key)] = reason is not null;
    }

    public void Report()
    {
        foreach (var pattern in options.Exclude.Except(usedPatterns))
        {
            notes.Warn($"--exclude {Words.Quote(pattern)} matches no whole SKU, name or category. In a pattern, * "
                + "stands for any text and ? for one character.");
        }
    }
}
