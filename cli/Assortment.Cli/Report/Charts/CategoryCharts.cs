using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;
using Assortment.Cli.Results;

namespace Assortment.Cli.Report.Charts;

internal static class CategoryCharts
{
    private const int MostDottedCounts = 25;

    /// <summary>The SKUs of a category that has a list, by units and margin.</summary>
    public static Html Skus(CategoryStudy study, Money money)
    {
        var skus = study.Category.Skus;
        var metrics = study.Result.Metrics;
        var chart = new Chart(
            Scale.Fitting($"Units sold {money.Period}", [.. skus.Select(sku => sku.Units)]),
            Scale.Fitting("Margin per unit", [.. skus.Select(sku => sku.UnitMargin)]));
        chart.Key(Ink.Kept, $"Kept: {metrics.KeptCount:N0}");
        chart.Key(Ink.Delisted, $"Delisted: {metrics.SkuCount - metrics.KeptCount:N0}");
        foreach (var listed in study.Skus.OrderBy(listed => !listed.Decision.Keep))
        {
            var ink = listed.Decision.Keep ? Ink.Kept : Ink.Delisted;
            chart.Mark(ink, listed.Sku.Units, listed.Sku.UnitMargin, listed.Text);
        }

        return chart.Draw($"SKUs by units and margin");
    }

    /// <summary>The best profit for each allowed number of SKUs, with today's range and the recommended one.</summary>
    public static Html Frontier(CategoryStudy study, Money money)
    {
        var metrics = study.Result.Metrics;
        var profits = study.Frontier.Where(point => point.Status.HasList)
            .ToDictionary(point => point.KeptCount, point => (double?)point.Profit);
        double[] marked = [metrics.InitialObjective, metrics.Objective];
        var fewest = profits.Keys.Append(metrics.KeptCount).Min();
        var chart = new Chart(
            Scale.Counts("SKUs kept", [fewest, metrics.SkuCount]),
            Scale.Linear($"Profit {money.Period}", [.. marked, .. profits.Values.OfType<double>()]));

        var counts = Enumerable.Range(fewest, metrics.SkuCount - fewest + 1).ToList();
        chart.Line(Ink.Curve, counts.Select(count => ((double)count, profits.GetValueOrDefault(count))));
        foreach (var count in profits.Keys.Where(count => counts.Count <= MostDottedCounts || IsAlone(count)))
        {
            chart.Mark(Ink.Curve, count, profits[count].GetValueOrDefault());
        }

        chart.Mark(Ink.Today, metrics.SkuCount, metrics.InitialObjective);
        chart.Mark(Ink.Chosen, metrics.KeptCount, metrics.Objective);
        chart.Key(Ink.Chosen, $"Recommended: {Print.Amount(metrics.Objective, money)}");
        chart.Key(Ink.Today, $"Today: {Print.Amount(metrics.InitialObjective, money)}");
        var caveat = !study.IsFrontierProven ? "Time ran out: some points are missing, or may lie higher."
            : profits.Count == 1 ? $"Only a list of {Figure.Count(fewest, "SKU")} meets the requirements."
            : null;
        return chart.Draw($"Profit by number of SKUs{Html.When(caveat is not null, $" <small>{caveat}</small>")}");

        bool IsAlone(int count) => !profits.ContainsKey(count - 1) && !profits.ContainsKey(count + 1);
    }
}
