namespace Assortment.V1;

public sealed partial class ChainSummary
{
    private static readonly SolveStatus[] WeakestFirst =
        [SolveStatus.Infeasible, SolveStatus.NotFound, SolveStatus.Feasible];

    /// <summary>The summary of these categories together, as the server computes it.</summary>
    public static ChainSummary Of(IReadOnlyCollection<CategoryRanges> categories)
    {
        ArgumentNullException.ThrowIfNull(categories);
        var total = Metrics.Sum(categories.Where(each => each.HasRanges).Select(each => each.Metrics));
        var summary = new ChainSummary
        {
            Status = WeakestFirst.FirstOrDefault(
                status => categories.Any(each => each.Status == status), SolveStatus.Optimal),
            Metrics = total,
            RanOutOfTime = categories.Any(each => each.RanOutOfTime),
        };
        if (categories.All(each => each.HasBound))
        {
            summary.Bound = categories.Sum(each => each.Bound);
        }

        if (categories.All(each => each.HasRanges))
        {
            var scale = Math.Abs(total.InitialMargin) + total.InitialKeepingCost;
            var size = Math.Max(Math.Abs(total.Objective), scale / 1000);
            summary.Gap = size > 0 ? Math.Max(0, summary.Bound - total.Objective) / size : 0;
        }

        if (categories.All(each => each.HasSeparateObjective))
        {
            summary.SeparateObjective = categories.Sum(each => each.SeparateObjective);
        }

        return summary;
    }
}
