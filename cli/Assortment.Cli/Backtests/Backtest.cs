using Assortment.Cli.Lists;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Backtests;

/// <summary>How one store's lists stood up to later sales. Each gain is over keeping every SKU.</summary>
/// <param name="Chosen">The optimum on the earlier sales.</param>
/// <param name="Hindsight">The optimum of the same SKUs on the later sales.</param>
internal sealed record Backtest(SolveResponse Chosen, SolveResponse Hindsight)
{
    public double? PromisedGain => Chosen.Summary.WholeMetrics?.Gain;

    public double? HindsightGain => Hindsight.Summary.WholeMetrics?.Gain;

    /// <summary>Of the chosen lists on the later sales. It and the next two are null where none was chosen.</summary>
    public double? RealisedGain { get; private init; }

    /// <summary>Of cutting the lowest earners instead, on the later sales.</summary>
    public double? LowestEarnersGain { get; private init; }

    /// <summary>The part of the realised gain that is the keeping cost of SKUs which sold nothing later.</summary>
    public double? UnsoldGain { get; private init; }

    public bool SoldLater { get; private init; }

    public static async IAsyncEnumerable<Backtest> RunAsync(Batch batch, Store store, LaterSales sales)
    {
        var later = sales.In(store);
        var result = new Backtest(await SolveAsync(store), await SolveAsync(later))
        {
            SoldLater = later.Categories.Any(category => category.Skus.Any(sku => sku.Units > 0)),
        };
        var lists = result.Chosen.Categories;
        yield return result.PromisedGain is null ? result : result with
        {
            RealisedGain = await ValueAsync(lists.Select(CategoryList.DelistingOf)),
            LowestEarnersGain = await ValueAsync(store.Categories.Zip(lists, LowestEarners)),
            UnsoldGain = later.Categories.Zip(lists, SavedOnUnsold).Sum(),
        };

        Task<SolveResponse> SolveAsync(Store one) =>
            batch.Client.SolveAsync(one, batch.Options, batch.Progress.For(store), batch.Token);

        async Task<double> ValueAsync(IEnumerable<Delisting> delistings) =>
            (await batch.Client.EvaluateAsync(later, delistings, batch.Token)).Metrics.Gain;
    }

    /// <summary>
    /// As many SKUs as the chosen list cuts, from the lowest margin a month upwards, as far as d and listings allow.
    /// </summary>
    private static Delisting LowestEarners(Category category, CategoryResult list)
    {
        // The solver lets d give way by a billionth too.
        var spareUnits = category.Skus.Sum(sku => sku.Units) * (1 - list.Parameters.MinConservationRatio + 1e-9);
        var ranked = category.Skus.Where(sku => sku.Listing != Listing.MustKeep)
            .OrderByDescending(sku => sku.Listing == Listing.MustDelist)
            .ThenBy(sku => sku.Units * sku.UnitMargin);
        var cut = new Delisting { CategoryId = category.Id };
        foreach (var sku in ranked.Take(list.Skus.Count(sku => !sku.Keep)))
        {
            spareUnits -= sku.Units;
            if (spareUnits < 0)
            {
                break;
            }

            cut.SkuIds.Add(sku.Id);
        }

        return cut;
    }

    private static double SavedOnUnsold(Category later, CategoryResult list) => later.Skus.Zip(list.Skus)
        .Where(pair => !pair.Second.Keep && pair.First.Units == 0)
        .Sum(pair => pair.First.HasKeepingCost ? pair.First.KeepingCost : list.Parameters.KeepingCost);
}
