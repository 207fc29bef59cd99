using Assortment.Cli.Display;
using Assortment.Cli.Ranges;
using Assortment.Cli.Rules;
using Assortment.Cli.Service;
using Assortment.Client;

namespace Assortment.Cli.Report.Study;

/// <summary>The chain with one shared range for each category, with two, and so on.</summary>
/// <remarks><c>Obstacle</c>: why the plans stop short, if they do.</remarks>
internal sealed record RangeStudy(IReadOnlyList<ChainPlan> Plans, string? Obstacle)
{
    /// <returns>Null for a single store, or where no ranges are wanted.</returns>
    public static async Task<RangeStudy?> RunAsync(Batch batch, IReadOnlyList<RuleEntry> rules, int mostRanges)
    {
        if (batch.Stores.Count < 2 || mostRanges == 0)
        {
            return null;
        }

        if (batch.Stores.Any(store => store.HasMaxSkus))
        {
            return new([], "Shared ranges cannot be planned under a cap on each store’s SKUs.");
        }

        var planner = new RangePlanner(batch) { Rules = rules };
        List<ChainPlan> plans = [];
        try
        {
            foreach (var count in Enumerable.Range(1, Math.Min(mostRanges, batch.Stores.Count)))
            {
                var plan = planner.PlanAsync(count);
                await batch.Progress.ShowDuringAsync(planner.Products, plan, Figure.Count(count, "shared range"));
                plans.Add(await plan);
            }

            return new(plans, Obstacle: null);
        }
        catch (AssortmentException e)
        {
            // The stores' own lists are still worth their report.
            return new(plans, $"{Figure.Count(plans.Count + 1, "shared range")} could not be planned. {e.Message}");
        }
    }
}
