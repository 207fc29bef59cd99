using Assortment.Cli.Display;
using Assortment.Cli.Report.Charts;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>One store: its table, its categories' charts, the experiments and the delisting list.</summary>
/// <remarks><c>statesParameters</c>: whether each category says its own s, c and d.</remarks>
internal sealed class StoreSection(StoreStudy store, int index, bool statesParameters)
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

    private static Html Outcome(Metrics? metrics, string? remark)
    {
        var figures = metrics is null ? null : (Html)$"""
            <b>{Print.Change(metrics.Objective - metrics.InitialObjective)}</b>
            keeping {metrics.KeptCount:N0} of {Figure.Count(metrics.SkuCount, "SKU")}
            """;
        return $"""<span class="outcome">{figures}{Remark.Tag(remark)}</span>""";
    }

    private static Html? Charts(CategoryStudy category) => category.Decisions.ToList() switch
    {
        [] => null,
        [var only] => $"""<p class="hint">Its only SKU {(only.Keep ? "stays" : "goes")}. {only.Text}.</p>""",
        _ => (Html)$"""
            <div class="charts">{CategoryCharts.Skus(category)}
            {(category.Frontier.Count > 0 ? CategoryCharts.Frontier(category) : null)}</div>
            """,
    };

    private Html Title() => store.Store.Id == "" ? (Html)$"The store" : $"Store <bdi>{store.Store.Id}</bdi>";

    private Html Body() => $"""
        <nav class="screen"><a href="#{Anchor(index)}-list">Go to the delisting list</a></nav>
        <h3>Result by category</h3>
        <p class="hint"><var>A</var>, <var>B</var> and <var>C</var> are the kept SKUs’ part of today’s range, units and
        margin, before any shopper switches.</p>
        {Table()}
        <h3>What stays and what goes</h3>
        <p class="hint">Each mark in the first chart is a SKU<span class="screen">; point at it for its name</span>.
        The second shows the most that the category can earn with each number of SKUs that the requirements
        allow{Html.When(store.Store.HasMaxSkus, $", the cap on the store aside")}.</p>
        {categories.Select(Category)}
        {SensitivitySection.Render(store, categories)}
        <h3 id="{Anchor(index)}-list">Delisting list</h3>
        {DelistingList.Render(categories, store.Store.HasMaxSkus)}
        """;

    private Html Table() => ProfitTable.Render(
        "Category",
        [
            .. categories.Select((category, place) => new ProfitRow(
                $"""<a href="#{Anchor(index)}-{place + 1}">{category.Id}</a>""",
                category.Result.Metrics,
                Remark.Of(category.Result))),
        ],
        categories.Count > 1 ? new ProfitRow($"Total", store.Metrics, Remark.Of(store)) : null);

    private Html Category(CategoryStudy category, int place)
    {
        var result = category.Result;
        var isOpen = categories.Count <= MostUnfolded || place < UnfoldedOfMany || !result.HasList;
        return $"""
            <details class="category"{Html.When(isOpen, $" open")}>
            <summary><h4>{category.Id}</h4> {Outcome(result.Metrics, Remark.Of(result))}</summary>
            <div id="{Anchor(index)}-{place + 1}">{Remark.Notice(Remark.InFull(result, store.Store.HasMaxSkus))}
            {Html.When(statesParameters, $"""<p class="hint">{Assumptions.Of(result.Parameters)}</p>""")}
            {Charts(category)}</div>
            </details>

            """;
    }
}
