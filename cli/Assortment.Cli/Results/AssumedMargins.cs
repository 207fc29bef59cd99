using Assortment.Cli.Display;
using Assortment.Files;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>
/// Marks results that rest on assumed margins, in each format. Where none is assumed, it changes nothing.
/// </summary>
internal sealed class AssumedMargins
{
    private readonly Dictionary<(string Store, string? Category, string? Sku), double> shares = [];
    private readonly Dictionary<string, int> counts = [];

    /// <param name="rows">The clean table.</param>
    /// <param name="stores">What was chosen of it.</param>
    public AssumedMargins(IEnumerable<SkuRow> rows, IEnumerable<Store> stores)
    {
        var chosen = stores.SelectMany(store => store.Categories, (store, category) => (store.Id, category.Id))
            .ToHashSet();
        foreach (var row in rows.Where(row => chosen.Contains((row.Store, row.Category))))
        {
            if (row.AssumedMargin is { } share && shares.TryAdd((row.Store, row.Category, row.Sku), share))
            {
                shares[(row.Store, row.Category, null)] = shares[(row.Store, null, null)] = share;
                counts[row.Store] = counts.GetValueOrDefault(row.Store) + 1;
            }
        }
    }

    /// <summary>The sentence for people about these stores, if there is anything to say.</summary>
    public string? Caveat(params IEnumerable<Store> stores)
    {
        var ids = stores.Select(store => store.Id).Where(counts.ContainsKey).ToList();
        return ids is [] ? null
            : $"Margins are assumed to be {shares[(ids[0], null, null)]:0.##%} of the price for "
                + $"{Figure.Count(ids.Sum(id => counts[id]), "SKU")}, so profits and lists rest on a guess.";
    }

    public IReadOnlyList<string> Extend(IReadOnlyList<string> headers) =>
        shares.Count == 0 ? headers : [.. headers, "assumed_margin"];

    /// <summary>Adds the share that was assumed for a row's SKU, or for any in its category or store.</summary>
    public IEnumerable<IReadOnlyList<Cell>> Extend(
        Store store, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows)
    {
        return shares.Count == 0 ? rows : rows.Select(IReadOnlyList<Cell> (row) => [.. row, ShareOf(row)]);

        double? ShareOf(IReadOnlyList<Cell> row) =>
            shares.TryGetValue((store.Id, Text(row, "category"), Text(row, "sku")), out var share) ? share : null;

        string? Text(IReadOnlyList<Cell> row, string header) =>
            headers.Zip(row).FirstOrDefault(cell => cell.First == header).Second.Text is [_, ..] text ? text : null;
    }

    /// <summary>Adds a field to a store's JSON object.</summary>
    public string Extend(Store store, string json) => shares.TryGetValue((store.Id, null, null), out var share)
        ? Json.With(json, "assumedMargin", $"{share:R}")
        : json;
}
