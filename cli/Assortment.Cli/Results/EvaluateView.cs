using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>The user's own list, beside the best one.</summary>
internal sealed record Comparison(EvaluateResponse Own, Solved Optimum)
{
    public SolveResponse Best => Optimum.Response;

    public IReadOnlyList<CategoryList> OwnLists { get; } =
    [
        .. Optimum.Lists.Zip(
            Own.Categories, (best, own) => CategoryList.From(best.Store, best.Category, best.Parameters, own)),
    ];

    public int BrokenCount => Own.Violations.Count + Own.Categories.Sum(category => category.Violations.Count);
}

internal sealed class EvaluateView : IResultView<Comparison>
{
    private readonly List<Comparison> shown = [];

    public IReadOnlyList<string> Headers { get; } =
    [
        .. CsvCells.SkuHeaders, .. CsvCells.DecisionHeaders,
        .. CsvCells.DecisionHeaders.Select(header => $"optimum_{header}"), "optimum_status", .. ReasonCells.Headers,
    ];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Comparison result) =>
        result.OwnLists.Zip(result.Own.Categories, result.Best.Categories).SelectMany(each =>
            each.First.Category.Skus.Select(Cell[] (sku, index) =>
            [
                .. CsvCells.Of(store, each.First.Category, sku), .. CsvCells.Decision(each.Second.Skus, index),
                .. CsvCells.Decision(each.Third.Skus, index), Word.Status(each.Third.Status),
                .. ReasonCells.Of(each.First.Decisions.ElementAtOrDefault(index)),
            ]));

    public IEnumerable<CategoryList> ListsOf(Comparison result) => result.OwnLists;

    public IEnumerable<string> JsonLines(Store store, Comparison result) =>
    [
        ReasonCells.Extend(Json.InStore(store, ("evaluation", result.Own), ("optimum", result.Best)), result.OwnLists),
    ];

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
        shown.Add(results[0]);
        var (own, best) = (results[0].Own, results[0].Best);
        ShowHeadline(page, results);
        page.Lines(TableCells.Settings(store, best.Categories));

        var table = new TextTable(
            [Words("Category"), Words("List"), Figures("Profit"), Figures("Gain"), .. TableCells.ListColumns]);
        foreach (var (yours, optimum) in own.Categories.Zip(best.Categories))
        {
            AddPair(table, yours.CategoryId, yours.Metrics, optimum.Metrics, optimum.Status);
        }

        if (store.Categories.Count > 1)
        {
            AddPair(table, "Total", own.Metrics, best.Summary.WholeMetrics, best.Summary.Status);
        }

        page.Table(table);
        DecisionTables.Show(page, results[0].OwnLists);
        ShowDifferences(page, results[0]);
    }

    public void ShowEnd(Page page)
    {
        if (shown.Count > 1)
        {
            ShowTotal(page);
        }

        if (shown.Count > 0)
        {
            page.Paragraph(TableCells.Legend);
            DecisionTables.ShowLegend(page, [.. shown.SelectMany(each => each.OwnLists.Concat(each.Optimum.Lists))]);
        }
    }

    public void ShowSummary(Page page)
    {
        ShowTotal(page);
        if (shown is [var only] && only.Own.Metrics.KeptCount < only.Own.Metrics.SkuCount)
        {
            DecisionTables.ShowLargest(page, only.OwnLists);
            page.Paragraph("The reasons are for your list.");
            DecisionTables.ShowLegend(page, only.OwnLists);
        }
    }

    private static void ShowHeadline(Page page, IReadOnlyList<Comparison> stores)
    {
        var total = Metrics.Sum(stores.Select(each => each.Own.Metrics));
        var broken = stores.Sum(each => each.BrokenCount);
        page.Heading($"{Places.Of([.. stores.Select(each => each.Optimum.Store)])}: "
            + $"profit {page.Money.Gain(total.InitialObjective, total.Objective)} with your list"
            + (broken > 0 ? $", which breaks {Figure.Count(broken, "requirement")}" : ""));
        page.Lines(GainWords.Of(total, page.Money));
    }

    private static Finding Broken(string place, string violation) =>
        new(ExitCode.Success, $"{place}: your list breaks a requirement: {violation.TrimEnd('.')}.");

    private static void AddPair(TextTable table, string name, Metrics own, Metrics? best, SolveStatus status)
    {
        table.Add([name, "yours", .. TableCells.Profit(own), .. TableCells.List(own)]);
        table.Add(["", Word.Status(status), .. TableCells.Profit(best), .. TableCells.List(best)]);
    }

    private static void ShowDifferences(Page page, Comparison result)
    {
        var table = new TextTable([Words("Category"), .. TableCells.SkuColumns, Words("Optimum"), Words("Why")]);
        foreach (var (own, best) in result.OwnLists.Zip(result.Optimum.Lists))
        {
            var differing = best.Decisions.Where((decided, index) => decided.Keep != own.Decisions[index].Keep);
            foreach (var decided in differing)
            {
                var why = DecisionTables.Why(decided);
                table.Add([own.Category.Id, .. TableCells.Of(decided.Sku), Word.Decision(decided.Keep), why]);
            }
        }

        if (table.RowCount > 0)
        {
            page.Paragraph($"The optimum differs in {Figure.Count(table.RowCount, "SKU")}:");
            page.Table(table);
        }
    }

    private void ShowTotal(Page page)
    {
        ShowHeadline(page, shown);
        page.Lines(TableCells.Settings(shown.Select(each => (each.Optimum.Store, each.Best))));
        GainTable.Show(page, [.. shown.SelectMany(each => each.OwnLists)]);
        if (TableCells.Sum([.. shown.Select(each => each.Best.Summary.WholeMetrics)]) is { } best)
        {
            page.Paragraph($"The optimum gains {page.Money.Change(best.Gain)} {page.Money.Period}.");
        }
    }
}
