using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Ranges;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>What the chain gains with each number of shared ranges, beside a list for each store.</summary>
internal static class RangeSection
{
    public static Html Render(RangeStudy study, IReadOnlyList<CategoryList> lists, Money money) => $"""
        <section id="ranges">
        <h2>Shared ranges</h2>
        <p class="hint">The rest of this report gives each store a list of its own. A chain can instead run a few ranges
        for each category, where a store keeps those of its SKUs that are in the range it follows. The command
        <code>assortment ranges</code> says what is in each range, and which stores follow it.</p>
        {Remark.Notice(study.Obstacle)}
        {(study.Plans.Count > 0 ? ByCount(study.Plans, CategoryList.Total(lists), money) : null)}
        {(study.Plans.Count > 0 ? Tables.Folded("The gain of each category", ByCategory(study.Plans, lists)) : null)}
        </section>
        """;

    private static Html ByCount(IReadOnlyList<ChainPlan> plans, Metrics? separate, Money money)
    {
        var rows = plans.Select(plan => Row(Figure.Count(plan.Count, "range"), Total(plan), Caveat(plan)));
        return $"""
            <div class="scroll"><table class="counts"><thead><tr><th class="words">For each category
            <th>Gain {money.Period}<td class="bar"><th>Share<th>Delisted
            <tbody>{rows}<tfoot>{Row("A list for each store", separate, remark: null)}</table></div>
            """;

        Html Row(string name, Metrics? metrics, string? remark)
        {
            var share = separate?.Gain > Figure.Noise ? metrics?.Gain / separate.Gain : null;
            var bar = Html.When(share > 0, $"""<i style="width:{100 * Math.Min(1, share ?? 0)}%"></i>""");
            return $"""
                <tr><th class="words">{name}{Remark.Tag(remark)}<td class="key">{Print.Change(metrics?.Gain)}
                <td class="bar">{bar}<td>{Print.Share(share)}
                <td>{(metrics is null ? Print.None : $"{metrics.SkuCount - metrics.KeptCount:N0}")}
                """;
        }
    }

    private static Metrics? Total(ChainPlan plan) => plan.Categories.Any(category => category.HasRanges)
        ? ChainSummary.Of(plan.Categories).Metrics
        : null;

    private static string? Caveat(ChainPlan plan) =>
        plan.Categories.Count(category => !category.HasRanges) is > 0 and var missing
            ? $"none found for {Figure.Categories(missing)}"
        : plan.RanOutOfTime ? "time ran out"
        : plan.Status == SolveStatus.Optimal ? null
        : "grouping not proven";

    private static Html ByCategory(IReadOnlyList<ChainPlan> plans, IReadOnlyList<CategoryList> lists)
    {
        var byId = plans.Select(plan => plan.Categories.ToDictionary(category => category.CategoryId)).ToList();
        var rows = lists.GroupBy(list => list.Category.Id, (id, stores) => (Id: id, CategoryList.Total(stores)?.Gain))
            .OrderByDescending(category => category.Gain)
            .Select(Html (category) => $"""
                <tr><th class="words">{category.Id}
                {byId.Select(Html (plan) => $"<td>{Print.Change(plan[category.Id].Metrics?.Gain)}")}
                <td>{Print.Change(category.Gain)}
                """);
        var headers = plans.Select(plan => Figure.Count(plan.Count, "range")).Append("A list each");
        return Tables.OfFigures("Category", headers, rows);
    }
}
