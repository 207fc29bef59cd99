using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>The first screen: the gain, and what it rests on.</summary>
internal sealed class Opening(ReportPage page)
{
    private const double DefaultGap = 1e-6;

    private readonly List<CategoryStudy> all = [.. page.Stores.SelectMany(store => store.Categories)];

    private Metrics? Total => CategoryList.Total(all.Select(category => category.List));

    private bool IsChain => page.Stores.Count > 1;

    public Html Render() => $"""
        <header>
        <p class="eyebrow">Assortment report <span><bdi>{page.Source}</bdi> · {Scope()}</span></p>
        {(Total is { } total ? Gain(total) : $"<h1>There is no list to recommend</h1>")}
        {Warnings().Select(Remark.Notice)}
        {Assumptions.Render(page.Stores, page.Money)}
        </header>
        """;

    private static Html Fact(string label, string value, string detail) =>
        $"<div><dt>{label}</dt><dd><b>{value}</b> {detail}</dd></div>";

    private string Scope() =>
        (page.Stores is [{ Store.Id: not "" and var id }] ? $"store {id}" : Figure.Count(page.Stores.Count, "store"))
        + $" · {Figure.Categories(all.DistinctBy(each => each.Id).Count())}";

    private Html Gain(Metrics total)
    {
        var money = page.Money;
        var growth = Print.Growth(total.InitialObjective, total.Objective);
        var margin = total.MarginChange > -Figure.Noise ? "Margin won" : "Margin lost";
        var stillSold = Print.Share(total.InitialUnits > 0 ? 1 - (total.LostUnits / total.InitialUnits) : null);
        var breakEven = string.Join(' ', GainWords.BreakEven(total, money)).Replace('\'', '’');
        return $"""
            <h1 class="{(total.Gain > -Figure.Noise ? "gain" : "loss")}"><b>{Print.Change(total.Gain, money)}</b>
            profit {money.Period}{Html.When(growth is not null, $" <span>{growth}</span>")}</h1>
            <p class="lead">{Lead(total)} {Proof()}</p>
            <dl class="facts">
            {Fact("Keeping cost saved", Print.Change(total.KeepingCostSaved, money), "at the assumed cost")}
            {Fact(margin, Print.Change(total.MarginChange, money), "once shoppers switch")}
            {Fact($"{(IsChain ? "Listings" : "SKUs")} kept", $"{total.KeptCount:N0}", $"of {total.SkuCount:N0}")}
            {Fact("Units still sold", stillSold, "once shoppers switch")}
            </dl>
            {Html.When(total.KeptCount < total.SkuCount, $"""<p id="break-even">{breakEven} {RestingOnS()}</p>""")}
            """;
    }

    private string Lead(Metrics total)
    {
        var stores = page.Stores.Count(store => store.Metrics is not null);
        var delisting = $"Delisting {total.SkuCount - total.KeptCount:N0} of "
            + Figure.Count(total.SkuCount, IsChain ? "listing" : "SKU")
            + (stores > 1 ? $" across {stores:N0} stores" : "");
        return total.Gain switch
        {
            _ when total.KeptCount == total.SkuCount => "Keep every SKU: no delisting was found that earns more.",
            >= Figure.Noise => $"{delisting} is projected to {Improvement(total.InitialObjective, total.Objective)}.",
            > -Figure.Noise => $"{delisting} is projected to leave profit as it is.",
            _ => $"{delisting} meets the requirements, but is projected to earn less than today’s range.",
        };
    }

    private string? RestingOnS() => all.Sum(category => category.List.Decisions.Count(each => each.RestsOnS)) switch
    {
        0 => null,
        1 => "One delisting rests on s: that SKU pays its way today.",
        var count => $"Of the delistings, {count:N0} rest on s: those SKUs pay their way today.",
    };

    private string Improvement(double before, double after) =>
        before > -Figure.Noise
            ? $"raise profit from {Print.Amount(before, page.Money)} to {Print.Amount(after, page.Money)}"
        : after > Figure.Noise ? "turn a loss into a profit"
        : "cut the loss";

    private string? Proof() =>
        all.Any(category => category.Result.Status == SolveStatus.Feasible) ? null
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
        var where = IsChain ? $" (in {Names.List(stores.Select(store => store.Store.Id))})" : "";
        return count > 0 ? Figure.Categories(count) + where : null;
    }
}
