using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Ranges;

/// <summary>Each store's own best lists. A chain's answer has only their total, and not each range's part.</summary>
internal sealed class OwnLists
{
    private readonly Dictionary<(string Store, string Category), CategoryResult> results = [];

    /// <summary>The lines that say which parameters were used.</summary>
    public IEnumerable<string> Settings => TableCells.Settings(new Store(), results.Values);

    public static async Task<OwnLists> SolveAsync(Batch batch)
    {
        var lists = new OwnLists();
        await foreach (var call in batch.SolveAsync())
        {
            foreach (var result in (await call.Results.SingleAsync(batch.Token)).Categories)
            {
                lists.results[(call.Store.Id, result.CategoryId)] = result;
            }
        }

        return lists;
    }

    /// <summary>What the stores of a range would gain with a list each; null if one has none.</summary>
    public double? GainInPlaceOf(NamedRange named) =>
        TableCells.Sum([.. named.Range.Stores.Select(store => results[(store.StoreId, named.CategoryId)].Metrics)])
            ?.Gain;
}
