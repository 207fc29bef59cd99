using Assortment.Solver.Chains;

namespace Assortment.Server.Responses;

/// <summary>The messages that answer a solve of a chain.</summary>
internal static class ChainMessages
{
    public static V1.CategoryRanges Category(string id, ChainCategory category, ChainSolution solution)
    {
        var result = new V1.CategoryRanges
        {
            CategoryId = id,
            Status = solution.Status.ToMessage(),
            Ranges = { solution.Ranges.Select(range => Range(category, range)) },
            Stats = solution.Stats.ToMessage(),
            RanOutOfTime = solution.RanOutOfTime,
        };
        if (result.HasRanges)
        {
            result.Metrics = MetricsMessages.WithRangeCosts(
                result.Ranges.SelectMany(range => range.Stores).Select(store => store.Metrics),
                category.RangeCost * category.Products.Length,
                category.RangeCost * result.Ranges.Sum(range => range.KeptSkuIds.Count));
        }

        if (solution.Conflict is var (requirements, storeIds))
        {
            result.Conflict = requirements.ToMessage();
            result.Conflict.StoreIds.AddRange(storeIds);
        }

        if (solution.Bound is { } bound)
        {
            result.Bound = bound;
        }

        if (solution.Gap is { } gap)
        {
            result.Gap = gap;
        }

        if (solution.SeparateObjective is { } separate)
        {
            result.SeparateObjective = separate;
        }

        return result;
    }

    private static V1.Range Range(ChainCategory category, ChainRange range)
    {
        var message = new V1.Range
        {
            Status = range.Solution.Status.ToMessage(),
            Stores = { range.Stores.Select(store => Store(category.Stores[store.Index], store)) },
        };
        foreach (var (product, isKept) in range.Products.Zip(range.Solution.Keep))
        {
            (isKept ? message.KeptSkuIds : message.DelistedSkuIds).Add(category.Products[product].Id);
        }

        message.Metrics = MetricsMessages.WithRangeCosts(
            message.Stores.Select(store => store.Metrics),
            category.RangeCost * range.Products.Length,
            category.RangeCost * message.KeptSkuIds.Count);
        return message;
    }

    private static V1.RangeStore Store(ChainStore store, RangeStore list) =>
        new() { StoreId = store.Id, Metrics = MetricsMessages.Of(store.Problem, list.Keep, list.Metrics) };
}
