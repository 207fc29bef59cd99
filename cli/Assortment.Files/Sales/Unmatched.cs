using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>The rows of an export that its catalogue does not serve, by SKU.</summary>
internal sealed class Unmatched(string export, string? catalog)
{
    private readonly OrderedDictionary<(string Key, bool IsListed, bool IsLeftOut), (long Rows, double Units)> sets =
        [];

    public void Add(string key, double units, bool isListed, bool isLeftOut)
    {
        var sum = sets.GetValueOrDefault((key, isListed, isLeftOut));
        sets[(key, isListed, isLeftOut)] = (sum.Rows + 1, sum.Units + units);
    }

    public string? ExplainEmptyTable() => sets.Count == 0 ? null
        : $"{export}: no SKU gets a margin from {catalog}; the first is {Words.Quote(sets.GetAt(0).Key.Key)}. "
            + "Name the columns with --column sku=HEADER, --catalog-column sku=HEADER and --catalog-column "
            + "unit_cost=HEADER.";

    public void Report(Notes notes)
    {
        foreach (var set in sets.GroupBy(pair => (pair.Key.IsListed, pair.Key.IsLeftOut)))
        {
            var size = $"{Words.Count(set.Sum(pair => pair.Value.Rows), "row")} with "
                + $"{Words.Show(set.Sum(pair => pair.Value.Units))} units";
            var fate = set.Key switch
            {
                (true, _) => $"left out, since the catalog {catalog} lacks the cost or price",
                (_, true) => $"left out for lack of a margin, since the catalog {catalog} has no match",
                _ => $"kept, though the catalog {catalog} has no match",
            };
            foreach (var (sku, _) in set)
            {
                notes.Tally(NoteKind.Warning, $"{export}: {fate}: {size}. Their SKUs", Words.Quote(sku.Key));
            }
        }
    }
}
