using Assortment.V1;

namespace Assortment.Cli.Ranges;

/// <summary>What some categories of a chain earn together. The figures are null unless all have ranges.</summary>
internal sealed class ChainTotals
{
    public ChainTotals(IReadOnlyCollection<CategoryRanges> categories, double rangeCost)
    {
        var summary = ChainSummary.Of(categories);
        Status = summary.Status;
        if (!categories.All(category => category.HasRanges))
        {
            return;
        }

        var inStores = categories.SelectMany(category => category.Ranges).SelectMany(range => range.Stores)
            .Sum(store => store.Metrics.InitialObjective);

        // However the stores are grouped, they start from one range with every product, so that gains compare.
        var products = categories.SelectMany(category => category.Ranges.SelectMany(
            range => range.KeptSkuIds.Concat(range.DelistedSkuIds), (_, id) => (category.CategoryId, id)));
        Before = inStores - (rangeCost * products.Distinct().Count());
        After = summary.Metrics.Objective;
        SeparateGain = summary.HasSeparateObjective ? summary.SeparateObjective - inStores : null;
    }

    public SolveStatus Status { get; }

    public double? Before { get; }

    public double? After { get; }

    public double? Gain => After - Before;

    /// <summary>Of a list for each store, which knows no cost or rule of a range.</summary>
    public double? SeparateGain { get; }
}
