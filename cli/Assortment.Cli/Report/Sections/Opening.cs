using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>The first screen: the gain, and what it rests on.</summary>
internal sealed class Opening(ReportPage page)
{
    private const double DefaultGap = 1e-6;

    private readonly List<CategoryStudy> all = [.. page.Stores.SelectMany(store => store.Categories)];

    private IEnumerable<CategoryStudy> Listed => all.Where(category => category.Result.HasList);

    public Html Render() => $"""
        <header>
        <p class="eyebrow">Assortment report <span><bdi>{page.Source}</bdi> · {Scope()}</span></p>
        {(Listed.Any() ? Gain() : $"<h1>There is no list to recommend</h1>")}
        {Warnings().Select(Remark.Notice)}
        {Assumptions.Render(page.Stores)}
        </header>
        """;

    private static Html Fact(string label, string value, string detail) =>
        $"<div><dt>{label}</dt><dd><b>{value}</b> {detail}</dd></div>";

    private double Sum(Func<Metrics, double> figure) => Listed.Sum(category => figure(category.Result.Metrics));

    private string Scope() =>
        (page.Stores is [{ Store.Id: not "" and var id }] ? $"store {id}" : Figure.Count(page.Stores.Count, "store"))
        + $" · {Print.Categories(all.DistinctBy(each => each.Id).Count())}";

    private Html Gain()
    {
        var (before, after) = (Sum(metrics => metrics.InitialObjective), Sum(metrics => metrics.Objective));
        var (skus, kept) = ((int)Sum(metrics => metrics.SkuCount), (int)Sum(metrics => metrics.KeptCount));
        var units = Listed.SelectMany(category => category.Category.Skus).Sum(sku => sku.Units);
        var growth = Print.Growth(before, after);
        var stores = page.Stores.Count(store => store.Metrics is not null);
        var delisting = $"Delisting {skus - kept:N0} of {Figure.Count(skus, "SKU")}"
            + (stores > 1 ? $" across {stores:N0} stores" : "");
        var lead = (after - before) switch
        {
            _ when kept == skus => "Keep every SKU: no delisting was found that earns more.",
            >= Print.Noise => $"{delisting} is projected to {Improvement(before, after)}.",
            > -Print.Noise => $"{delisting} is projected to leave profit as it is.",
            _ => $"{delisting} meets the requirements, but is projected to earn less than today’s range.",
        };
        var stillSold = Print.Share(units > 0 ? 1 - (Sum(metrics => metrics.LostUnits) / units) : null);
        return $"""
            <h1 class="{(after - before > -Print.Noise ? "gain" : "loss")}"><b>{Print.Change(after - before)}</b>
            profit per period{Html.When(growth is not null, $" <span>{growth}</span>")}</h1>
            <p class="lead">{lead} {Proof()}</p>
            <dl class="facts">
            {Fact("Profit today", Print.Amount(before), "with every SKU")}
            {Fact("Projected profit", Print.Amount(after), "with the new list")}
            {Fact("SKUs kept", $"{kept:N0}", $"of {skus:N0}")}
            {Fact("Units still sold", stillSold, "once shoppers switch")}
            </dl>
            """;
    }

    private static string Improvement(double before, double after) =>
        before > -Print.Noise ? $"raise profit from {Print.Amount(before)} to {Print.Amount(after)}"
        : after > Print.Noise ? "turn a loss into a profit"
        : "cut the loss";

    private string? Proof() =>
        Listed.Any(category => category.Result.Status != SolveStatus.Optimal) ? null
        : page.RelativeGap > DefaultGap ? $"Each list is proven within {Figure.Gap(page.RelativeGap)} of the best."
        : "No other allowed list earns more in the model: that is proven.";

    private IEnumerable<string> Warnings()
    {
        if (page.MarginCaveat is { } caveat)
        {
            yield return caveat;
        }

        if (Count(SolveStatus.Infeasible) is { } infeasible)
        {
            yield return $"No list meets the requirements in {infeasible}, which the totals leave out.";
        }

        if (Count(SolveStatus.NotFound) is { } notFound)
        {
            yield return $"Time ran out before a list was found in {notFound}, which the totals leave out.";
        }

        if (Count(SolveStatus.Feasible) is { } unproven)
        {
            yield return $"Time ran out before the list was proven best in {unproven}, so a better one may exist.";
        }

        foreach (var failure in page.Failures)
        {
            yield return $"Left out of this report: {failure}";
        }
    }

    private string? Count(SolveStatus status)
    {
        var count = all.Count(category => category.Result.Status == status);
        var stores = page.Stores.Where(store => store.Categories.Any(category => category.Result.Status == status));
        var where = page.Stores.Count > 1 ? $" (in {Names.List(stores.Select(store => store.Store.Id))})" : "";
        return count > 0 ? Print.Categories(count) + where : null;
    }
}
