using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>The rows of an export that its catalogue does not serve, by SKU.</summary>
internal sealed class Unmatched(string export, string? catalog, FileSettings settings)
{
    private readonly OrderedDictionary<(string Key, bool IsListed, bool IsLeftOut), (long Rows, double Units)> sets =
        [];

    public void Add(string key, double units, bool isListed, bool isLeftOut)
    {
        var sum = sets.GetValueOrDefault((key, isListed, isLeftOut));
        sets[(key, isListed, isLeftOut)] = (sum.Rows + 1, sum.Units + units);
    }

    public string? ExplainEmptyTable() => sets.Count == 0 ? null
        : $"{export}: no SKU gets a margin from {catalog}; the first is {Words.Quote(sets.GetAt(0).Key.Key)}."
            + settings.Advise(
                " See {0}.", "--column sku=HEADER", "--catalog-column sku=HEADER", "--catalog-column unit_cost=HEADER",
                "--assume-margin 40%");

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
            var cure = set.Key.IsLeftOut
                ? settings.Advise(" A guess such as {0} keeps them.", "--assume-margin 40%")
                : "";
            foreach (var (sku, _) in set)
            {
                notes.Tally(NoteKind.Warning, $"{export}: {fate}: {size}.{cure} Their SKUs", Words.Quote(sku.Key));
            }
        }
    }
}
