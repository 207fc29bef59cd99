using Assortment.Cli.Display;
using Assortment.Cli.Report.Charts;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>The paper's experiments: Figures 1 to 4, and its table at each d.</summary>
internal static class SensitivitySection
{
    public static Html? Render(StoreStudy store, IReadOnlyList<CategoryStudy> inOrder, Money money)
    {
        if (store.Metrics is null)
        {
            return null;
        }

        var body = store.Sensitivity is not { } study
            ? Remark.Notice("Figures 1 to 4 are left out, since time ran out before this store’s lists were proven.")
            : $"""
                <p class="hint">The best list is found anew for each value of <var>c</var>, <var>s</var> and
                <var>d</var>. A flat line means that the value hardly matters. {Caveats(store, study)}</p>
                {Remark.Notice(study.IsProven ? null : "Time ran out at some points: they are missing or unproven.")}
                <div class="charts">{new SensitivityCharts(study, money).Figures}</div>
                {Table(study, inOrder)}
                """;
        return $"<h3>If the assumptions were different</h3>{body}";
    }

    private static string Caveats(StoreStudy store, Sensitivity study)
    {
        var varies = Sensitivity.Shared(study.Categories, used => used.KeepingCost) is null
            || Sensitivity.Shared(study.Categories, used => used.SubstitutionRatio) is null;
        string?[] caveats =
        [
            varies ? "The value on an axis replaces every category’s own." : "The upright line marks the stated value.",
            store.Store.Categories.Any(category => category.Skus.Any(sku => sku.HasKeepingCost))
                ? "A SKU with its own keeping cost keeps it."
                : null,
            study.Categories.Count < store.Categories.Count ? "Categories without a list are left out." : null,
        ];
        return string.Join(' ', caveats.OfType<string>());
    }

    private static Html Table(Sensitivity study, IReadOnlyList<CategoryStudy> inOrder)
    {
        var places = study.Categories.Index().ToDictionary(each => each.Item.CategoryId, each => each.Index);
        var rows = inOrder.Where(category => places.ContainsKey(category.Id))
            .Select(category => Row(study, category.Id, trial => trial.Categories[places[category.Id]]));
        var groups = study.Scenarios.Select(Html (scenario) =>
            $"""<th colspan="4">{SensitivityCharts.Label(scenario)}{(scenario.IsStated ? " (stated)" : "")}</th>""");
        var columns = study.Scenarios.Select(Html (_) =>
            $"<th>Profit</th><th><var>A</var></th><th><var>B</var></th><th><var>C</var></th>");
        return $"""
            <p class="caption">The result by category, at each floor <var>d</var> on the units that stay</p>
            <div class="scroll"><table class="floors">
            <thead><tr class="groups"><td></td>{groups}</tr><tr><th class="words">Category</th>{columns}</tr></thead>
            <tbody>{rows}</tbody>
            {Html.When(places.Count > 1, $"<tfoot>{Row(study, "Total", trial => trial.Total)}</tfoot>")}
            </table></div>
            """;
    }

    private static Html Row(Sensitivity study, string name, Func<Trial, Metrics?> pick)
    {
        var cells = study.Scenarios.Select(scenario => pick(scenario.Base)).Select(Html (metrics) =>
            $"<td>{(metrics is null ? "no list" : Print.Amount(metrics.Objective))}{ProfitTable.Retained(metrics)}");
        return $"""<tr><th class="words">{name}{cells}</tr>""";
    }
}
