using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <remarks><c>Lists</c>: one for each category, or none where no output needs the reasons.</remarks>
internal sealed record Solved(Store Store, SolveResponse Response, IReadOnlyList<CategoryList> Lists);

/// <remarks><c>jsonHasReasons</c>: if not, each line is a plain <see cref="SolveResponse"/>.</remarks>
internal sealed class SolveView(bool jsonHasReasons) : IResultView<Solved>
{
    private const string ProfitMeans = "Profit is margin less keeping costs, as the model projects it.";

    private readonly List<Solved> shown = [];

    public IReadOnlyList<string> Headers { get; } =
        [.. CsvCells.SkuHeaders, .. CsvCells.DecisionHeaders, "status", .. ReasonCells.Headers];

    private List<CategoryList> Lists => [.. shown.SelectMany(each => each.Lists)];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Solved result) =>
        result.Lists.Zip(result.Response.Categories, (list, solved) => list.Category.Skus.Select(Cell[] (sku, index) =>
        [
            .. CsvCells.Of(store, list.Category, sku), .. CsvCells.Decision(solved.Skus, index),
            Word.Status(solved.Status), .. ReasonCells.Of(list.Decisions.ElementAtOrDefault(index)),
        ])).SelectMany(rows => rows);

    public IEnumerable<CategoryList> ListsOf(Solved result) => result.Lists;

    public IEnumerable<string> JsonLines(Store store, Solved result) =>
        [jsonHasReasons ? ReasonCells.Extend(Json.Of(result.Response), result.Lists) : Json.Of(result.Response)];

    public IEnumerable<Finding> Findings(Store store, Solved result) => Finding.Of(store, result.Response);

    public void Show(Page page, Store store, IReadOnlyList<Solved> results)
    {
        shown.Add(results[0]);
        ShowHeadline(page, results);
        page.Lines(TableCells.Settings(store, results[0].Response.Categories));
        page.Table(ProfitTable(results[0].Response));
        DecisionTables.Show(page, results[0].Lists);
    }

    public void ShowEnd(Page page)
    {
        if (shown.Count > 1)
        {
            ShowHeadline(page, shown);
            GainTable.Show(page, Lists);
        }

        if (shown.Count > 0)
        {
            page.Paragraph(ProfitMeans);
            page.Line(TableCells.Legend);
            DecisionTables.ShowLegend(page, Lists);
        }
    }

    public void ShowSummary(Page page)
    {
        ShowHeadline(page, shown);
        page.Lines(TableCells.Settings(shown.Select(each => (each.Store, each.Response))));
        GainTable.Show(page, Lists);
        if (shown.Count > 1)
        {
            page.Paragraph("Choose a --store to see what it should delist, and why.");
            return;
        }

        DecisionTables.ShowLargest(page, Lists);
        page.Paragraph(ProfitMeans);
        DecisionTables.ShowLegend(page, Lists);
    }

    private static void ShowHeadline(Page page, IReadOnlyList<Solved> stores)
    {
        var summaries = stores.Select(each => each.Response.Summary).ToList();
        var status = summaries.Aggregate(SolveStatus.Optimal, (worst, summary) => worst.And(summary.Status));
        var total = TableCells.Sum([.. summaries.Select(summary => summary.WholeMetrics)]);
        var outcome = total is not null
            ? $"profit {page.Money.Gain(total.InitialObjective, total.Objective)}, "
                + (status == SolveStatus.Optimal ? "proven optimal" : "not proven optimal")
            : (status == SolveStatus.Infeasible ? "infeasible" : "time ran out")
                + (stores.Count > 1 ? $" in {summaries.Count(summary => summary.Status == status):N0}" : "");
        page.Heading($"{Places.Of([.. stores.Select(each => each.Store)])}: {outcome}");
        page.Lines(GainWords.Of(total, page.Money));
    }

    private static TextTable ProfitTable(SolveResponse response)
    {
        var table = new TextTable(
        [
            Words("Category"), Figures("Before"), Figures("After"), Figures("Gain"), .. TableCells.ListColumns,
            Words("Status"),
        ]);
        foreach (var category in response.Categories)
        {
            table.Add(ProfitRow(category.CategoryId, category.Metrics, category.Status));
        }

        if (response.Categories.Count > 1)
        {
            table.Add(ProfitRow("Total", response.Summary.WholeMetrics, response.Summary.Status));
        }

        return table;
    }

    private static string[] ProfitRow(string name, Metrics? metrics, SolveStatus status) =>
    [
        name, Figure.Amount(metrics?.InitialObjective), .. TableCells.Profit(metrics), .. TableCells.List(metrics),
        TableCells.Exception(status),
    ];
}
