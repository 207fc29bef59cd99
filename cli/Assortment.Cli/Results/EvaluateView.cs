using Assortment.Cli.Display;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>The user's own list, beside the best one.</summary>
internal sealed record Comparison(EvaluateResponse Own, SolveResponse Best);

internal sealed class EvaluateView : IResultView<Comparison>
{
    public IReadOnlyList<string> Headers { get; } =
    [
        .. CsvCells.SkuHeaders, .. CsvCells.DecisionHeaders,
        .. CsvCells.DecisionHeaders.Select(header => $"optimum_{header}"), "optimum_status",
    ];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Comparison result) =>
        Categories(store, result).SelectMany(each => each.Category.Skus.Select(Cell[] (sku, index) =>
        [
            .. CsvCells.Of(store, each.Category, sku), .. CsvCells.Decision(each.Own.Skus, index),
            .. CsvCells.Decision(each.Best.Skus, index), Word.Status(each.Best.Status),
        ]));

    public IEnumerable<string> JsonLines(Store store, Comparison result) =>
        [Json.InStore(store, ("evaluation", result.Own), ("optimum", result.Best))];

    public IEnumerable<Finding> Findings(Store store, Comparison result) =>
    [
        .. result.Own.Violations.Select(violation => Broken(Places.Of(store), violation)),
        .. result.Own.Categories.SelectMany(
            category => category.Violations,
            (category, violation) => Broken(Places.Of(store, category.CategoryId), violation)),
        .. Finding.Of(store, result.Best),
    ];

    public void Show(Page page, Store store, IReadOnlyList<Comparison> results)
    {
        var (own, best) = results[0];
        var gain = Figure.Gain(own.Metrics.InitialObjective, own.Metrics.Objective);
        var broken = own.Violations.Count + own.Categories.Sum(category => category.Violations.Count);
        page.Heading($"{Places.Of(store)}: profit {gain} with your list"
            + (broken > 0 ? $", which breaks {Figure.Count(broken, "requirement")}" : ""));
        page.Lines(TableCells.Settings(store, best.Categories));

        var table = new TextTable(
            [Words("Category"), Words("List"), Figures("Profit"), Figures("Gain"), .. TableCells.ListColumns]);
        foreach (var each in Categories(store, results[0]))
        {
            AddPair(table, each.Category.Id, each.Own.Metrics, each.Best.Metrics, each.Best.Status);
        }

        if (store.Categories.Count > 1)
        {
            AddPair(table, "Total", own.Metrics, best.Summary.WholeMetrics, best.Summary.Status);
        }

        page.Table(table);
        ShowDifferences(page, Categories(store, results[0]));
    }

    private static IEnumerable<(Category Category, CategoryEvaluation Own, CategoryResult Best)> Categories(
        Store store, Comparison result) => store.Categories.Zip(result.Own.Categories, result.Best.Categories);

    private static Finding Broken(string place, string violation) =>
        new(ExitCode.Success, $"{place}: your list breaks a requirement: {violation.TrimEnd('.')}.");

    private static void AddPair(TextTable table, string name, Metrics own, Metrics? best, SolveStatus status)
    {
        table.Add([name, "yours", .. TableCells.Profit(own), .. TableCells.List(own)]);
        table.Add(["", Word.Status(status), .. TableCells.Profit(best), .. TableCells.List(best)]);
    }

    private static void ShowDifferences(Page page, IEnumerable<(Category, CategoryEvaluation, CategoryResult)> all)
    {
        var table = new TextTable([Words("Category"), .. TableCells.SkuColumns, Words("Optimum")]);
        foreach (var (category, own, best) in all)
        {
            foreach (var (sku, _, decided) in category.Skus.Zip(own.Skus, best.Skus)
                .Where(each => each.Second.Keep != each.Third.Keep))
            {
                table.Add([category.Id, .. TableCells.Of(sku), Word.Decision(decided.Keep)]);
            }
        }

        if (table.RowCount > 0)
        {
            page.Paragraph($"The optimum differs in {Figure.Count(table.RowCount, "SKU")}:");
            page.Table(table);
        }
    }
}
