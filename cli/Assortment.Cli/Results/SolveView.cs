using Assortment.Cli.Display;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

internal sealed class SolveView : IResultView<SolveResponse>
{
    private readonly List<StoreSummary> shown = [];

    public IReadOnlyList<string> Headers { get; } = [.. CsvCells.SkuHeaders, .. CsvCells.DecisionHeaders, "status"];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, SolveResponse result) =>
        store.Categories.Zip(result.Categories).SelectMany(pair => pair.First.Skus.Select(Cell[] (sku, index) =>
        [
            .. CsvCells.Of(store, pair.First, sku), .. CsvCells.Decision(pair.Second.Skus, index),
            Word.Status(pair.Second.Status),
        ]));

    public IEnumerable<string> JsonLines(Store store, SolveResponse result) => [Json.Of(result)];

    public IEnumerable<Finding> Findings(Store store, SolveResponse result) => Finding.Of(store, result);

    public void Show(Page page, Store store, IReadOnlyList<SolveResponse> results)
    {
        var (summary, categories) = (results[0].Summary, results[0].Categories);
        shown.Add(summary);
        page.Heading($"{Places.Of(store)}: {Headline(summary)}");
        page.Lines(TableCells.Settings(store, categories));

        var table = ProfitTable("Category");
        foreach (var category in categories)
        {
            table.Add(ProfitRow(category.CategoryId, category.Metrics, category.Status));
        }

        if (categories.Count > 1)
        {
            table.Add(ProfitRow("Total", summary.WholeMetrics, summary.Status));
        }

        page.Table(table);
        ShowDelisted(page, store, categories);
    }

    public void ShowEnd(Page page)
    {
        if (shown.Count > 1)
        {
            var table = ProfitTable("Store");
            shown.ForEach(summary => table.Add(ProfitRow(summary.StoreId, summary.WholeMetrics, summary.Status)));
            page.Heading("Store by store");
            page.Table(table);
        }

        if (shown.Count > 0)
        {
            page.Paragraph("Profit is per period, less keeping costs, as the model projects it.");
            page.Line(TableCells.Legend);
        }
    }

    private static string Headline(StoreSummary summary) => summary.WholeMetrics is { } metrics
        ? $"profit {Figure.Gain(metrics.InitialObjective, metrics.Objective)}, "
            + (summary.Status == SolveStatus.Optimal ? "proven optimal" : "not proven optimal")
        : summary.Status == SolveStatus.Infeasible ? "infeasible" : "time ran out";

    private static TextTable ProfitTable(string subject) => new(
    [
        Words(subject), Figures("Before"), Figures("After"), Figures("Gain"), .. TableCells.ListColumns,
        Words("Status"),
    ]);

    private static string[] ProfitRow(string name, Metrics? metrics, SolveStatus status) =>
    [
        name, Figure.Amount(metrics?.InitialObjective), .. TableCells.Profit(metrics), .. TableCells.List(metrics),
        TableCells.Exception(status),
    ];

    private static void ShowDelisted(Page page, Store store, IReadOnlyList<CategoryResult> results)
    {
        var table = new TextTable([Words("Category"), .. TableCells.SkuColumns]);
        foreach (var (category, result) in store.Categories.Zip(results))
        {
            foreach (var (sku, _) in category.Skus.Zip(result.Skus).Where(pair => !pair.Second.Keep))
            {
                table.Add([category.Id, .. TableCells.Of(sku)]);
            }
        }

        if (table.RowCount > 0)
        {
            page.Paragraph($"Delist {Figure.Count(table.RowCount, "SKU")}:");
            page.Table(table);
        }
        else if (results.All(result => result.HasList))
        {
            page.Paragraph("Nothing to delist.");
        }
    }
}
