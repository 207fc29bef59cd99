using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Report.Charts;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>One store: its delisting list, and then the evidence for it.</summary>
/// <remarks><c>statesParameters</c>: whether each category says its own s, c, d and loyalty.</remarks>
internal sealed class StoreSection(ReportPage page, StoreStudy store, int index, bool statesParameters)
{
    private const int MostUnfolded = 6;
    private const int UnfoldedOfMany = 3;

    // A few categories keep the file's order. Of many, the reader wants those that matter first.
    private readonly IReadOnlyList<CategoryStudy> categories = store.Categories.Count <= MostUnfolded
        ? store.Categories
        : [.. store.Categories.OrderByDescending(category => category.Gain ?? double.PositiveInfinity)];

    /// <summary>Anchors are numbered, so that no name of the user's ends up in an address.</summary>
    public static string Anchor(int index) => $"store-{index + 1}";

    public Html Render(bool isOpen) => $"""
        <details class="store"{Html.When(isOpen, $" open")}>
        <summary><h2>{Title()}</h2> {Outcome(store.Metrics, Remark.Of(store))}</summary>
        <div id="{Anchor(index)}">
        {(store.Solution.Summary.Conflict is { } conflict ? Remark.Notice(conflict.Description) : Body())}
        </div>
        </details>

        """;

    private Html Outcome(Metrics? metrics, string? remark)
    {
        var figures = metrics is null ? null : (Html)$"""
            <b>{Print.Change(metrics.Gain, page.Money)}</b>
            keeping {metrics.KeptCount:N0} of {Figure.Count(metrics.SkuCount, "SKU")}
            """;
        return $"""<span class="outcome">{figures}{Remark.Tag(remark)}</span>""";
    }

    private Html Title() => store.Store.Id == "" ? (Html)$"The store" : $"Store <bdi>{store.Store.Id}</bdi>";

    private Html Body()
    {
        var skus = new SkuTables(categories, page.Money, store.Store.HasMaxSkus, page.IsDetailed);
        var gain = string.Join(' ', GainWords.Of(store.Metrics, page.Money)).Replace('\'', '’');
        return $"""
            {Html.When(page.Stores.Count > 1, $"<p>{gain}</p>")}
            {categories.Select(Notice)}
            <h3>Delisting list</h3>
            {skus.Delisted()}
            {(page.IsDetailed ? skus.Kept() : null)}
            <h3>Result by category</h3>
            {ProfitTable.Hint}
            {Table()}
            {(statesParameters ? Parameters() : null)}
            {(page.IsDetailed ? Evidence() : Elsewhere())}
            """;
    }

    private Html? Notice(CategoryStudy category) => Remark.InFull(category.Result, store.Store.HasMaxSkus) is { } text
        ? Remark.Notice($"{category.Id}: {text}")
        : null;

    private Html Table() => ProfitTable.Render(
        "Category",
        [.. categories.Select(each => new ProfitRow($"{each.Id}", each.Result.Metrics, Remark.Of(each.Result)))],
        categories.Count > 1 ? new ProfitRow($"Total", store.Metrics, Remark.Of(store)) : null,
        page.Money);

    private Html Parameters()
    {
        var lines = categories.GroupBy(each => Assumptions.Of(each.Result.Parameters), each => each.Id)
            .Select(Html (same) => $"<li>{same.Key} in {string.Join(", ", same)}");
        return $"""<ul class="hint parameters">{lines}</ul>""";
    }

    private Html Elsewhere() => $"""
        <p class="hint">For this store’s charts and the SKUs that stay, write the report with
        <code>--store {store.Store.Id}</code>, or with <code>--all</code> for every store.</p>
        """;

    private Html Evidence()
    {
        var charted = categories
            .Where(each => each.Result.HasList && each.Category.Skus.Count >= CategoryStudy.FewestCharted).ToList();
        var mostOpen = charted.Count <= MostUnfolded ? MostUnfolded : UnfoldedOfMany;
        return $"""
            {Html.When(charted.Count > 0, $"""
                <h3>What stays and what goes</h3>
                <p class="hint">Each mark in the first chart is a SKU<span class="screen">; point at it for its
                name</span>. The second shows the most that the category can earn with each number of SKUs that the
                requirements allow{Html.When(store.Store.HasMaxSkus, $", the cap on the store aside")}.</p>
                """)}
            {charted.Select((category, place) => Charts(category, isOpen: place < mostOpen))}
            {SensitivitySection.Render(store, categories, page.Money)}
            """;
    }

    private Html Charts(CategoryStudy category, bool isOpen) => $"""
        <details class="category"{Html.When(isOpen, $" open")}>
        <summary><h4>{category.Id}</h4> {Outcome(category.Result.Metrics, Remark.Of(category.Result))}</summary>
        <div class="charts">{CategoryCharts.Skus(category, page.Money)}
        {(category.Frontier.Count > 0 ? CategoryCharts.Frontier(category, page.Money) : null)}</div>
        </details>

        """;
}
