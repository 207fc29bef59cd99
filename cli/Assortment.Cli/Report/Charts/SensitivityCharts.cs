using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Charts;

/// <summary>The paper's Figures 1 to 4.</summary>
internal sealed class SensitivityCharts(Sensitivity study, Money money)
{
    private const int MostLines = 6;

    private static readonly Varied Cost = new(
        "Cost of keeping a SKU, c", parameters => parameters.KeepingCost, Print.Number, scenario => scenario.ByCost);

    private static readonly Varied Substitution = new(
        "Demand that moves to other SKUs, s",
        parameters => parameters.SubstitutionRatio,
        Print.Percent,
        scenario => scenario.BySubstitution);

    public IEnumerable<Html> Figures =>
    [
        Draw(1, "SKUs kept, by keeping cost", Cost, ByFloor(Cost, total => total.SkuRetainedRatio), Shares),
        Draw(2, "Each category, by keeping cost", Cost, ByCategory(Cost), Shares),
        Draw(3, "Each category, by substitution", Substitution, ByCategory(Substitution), Shares),
        Draw(4, "Profit, by substitution", Substitution, ByFloor(Substitution, total => total.Objective), Profits),
    ];

    public static string Label(Scenario scenario) =>
        scenario.Floor is { } floor ? $"d = {Print.Percent(floor)}" : "Each category’s own d";

    private static Scale Shares(IEnumerable<double> values) => Scale.Shares("Share of SKUs kept", values);

    private Scale Profits(IEnumerable<double> values) => Scale.Linear($"Profit {money.Period}", values);

    private static double? KeptShare(IEnumerable<Metrics?> categories) => categories.Contains(null)
        ? null
        : (double)categories.Sum(metrics => metrics!.KeptCount) / categories.Sum(metrics => metrics!.SkuCount);

    // The stated d always has the solid line.
    private List<Curve> ByFloor(Varied varied, Func<Metrics, double> measure) =>
    [
        .. study.Scenarios.OrderBy(scenario => !scenario.IsStated).Select(scenario => new Curve(
            Label(scenario) + (scenario.IsStated ? " (stated)" : ""),
            [.. varied.Trials(scenario).Select(trial => trial.Total is { } total ? measure(total) : (double?)null)])),
    ];

    /// <summary>More lines than can be told apart become the largest categories, and one line for the rest.</summary>
    private List<Curve> ByCategory(Varied varied)
    {
        var indices = Enumerable.Range(0, study.Categories.Count).ToList();
        var named = indices.Count <= MostLines
            ? indices
            : [.. indices.OrderByDescending(index => study.Categories[index].Metrics.SkuCount).Take(MostLines - 1)];
        List<Curve> curves = [.. named.Select(index => Of(study.Categories[index].CategoryId, [index]))];
        return indices.Except(named).ToList() is [_, ..] rest
            ? [.. curves, Of($"The other {Figure.Categories(rest.Count)}", rest)]
            : curves;

        Curve Of(string label, List<int> members) => new(
            label,
            [.. varied.Trials(study.Stated).Select(trial => KeptShare(members.Select(i => trial.Categories[i])))]);
    }

    private Html Draw(int number, string title, Varied varied, List<Curve> curves, Func<IEnumerable<double>, Scale> y)
    {
        var xs = varied.Trials(study.Stated).Select(trial => varied.Get(trial.Parameters)).ToList();
        var chart = new Chart(
            Scale.Linear(varied.Title, xs, varied.Label),
            y(curves.SelectMany(curve => curve.Values).OfType<double>().DefaultIfEmpty()));
        if (Sensitivity.Shared(study.Categories, varied.Get) is { } stated)
        {
            chart.Upright(Ink.Stated, stated);
        }

        foreach (var (index, curve) in curves.Index())
        {
            chart.Line(Ink.Line1 + index, xs.Zip(curve.Values));
            chart.Key(Ink.Line1 + index, curve.Label + (curve.Values.All(value => value is null) ? ": no list" : ""));
        }

        return chart.Draw($"<span>Figure {number}</span> {title}");
    }

    private sealed record Varied(
        string Title,
        Func<Parameters, double> Get,
        Func<double, string> Label,
        Func<Scenario, IReadOnlyList<Trial>> Trials);

    private sealed record Curve(string Label, IReadOnlyList<double?> Values);
}
