using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <remarks><c>varied</c>: the parameters that take more than one value.</remarks>
internal sealed class SweepView(IReadOnlyList<ModelParameter> varied, bool byCategory) : IResultView<SweepResponse>
{
    // As many as fit 80 columns.
    private const int CategoriesPerTable = 3;

    // By the index of the point, over the stores so far.
    private readonly List<PointTotal> totals = [];
    private readonly List<Store> stores = [];

    public IReadOnlyList<string> Headers { get; } =
    [
        "store", .. byCategory ? ["category"] : Array.Empty<string>(),
        .. ModelParameter.All.Select(parameter => parameter.Key), "status", .. CsvCells.MetricsHeaders,
    ];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, SweepResponse result) => byCategory
        ? result.Categories.Select(Cell[] (category) =>
            [store.Id, category.CategoryId, .. Cells(category.Parameters, category.Status, category.Metrics)])
        : [[store.Id, .. Cells(result.Parameters, result.Summary.Status, result.Summary.WholeMetrics)]];

    public IEnumerable<string> JsonLines(Store store, SweepResponse result) => [Json.Of(result)];

    public IEnumerable<Finding> Findings(Store store, SweepResponse result) =>
        Finding.Of(Places.Of(store), result.Summary.Status, ", at some points");

    public void Show(Page page, Store store, IReadOnlyList<SweepResponse> results)
    {
        AddUp(store, results);
        page.Heading($"{Places.Of(store)}: {Figure.Count(results.Count, "point")}");
        page.Lines(TableCells.Settings(store, results[0].Categories, varied));
        if (!byCategory)
        {
            page.Table(Totals(results));
            return;
        }

        foreach (var group in Enumerable.Range(0, store.Categories.Count).Chunk(CategoriesPerTable))
        {
            page.Paragraph(string.Join(", ", group.Select(index => $"{index + 1}: {store.Categories[index].Id}")));
            page.Table(SideBySide(results, group));
        }
    }

    public void ShowSummary(Page page)
    {
        var table = new TextTable(
            [.. varied.Select(parameter => Figures(parameter.Symbol)), .. TableCells.TotalColumns, Words("Status")]);
        foreach (var (point, metrics, status) in totals)
        {
            table.Add([.. Values(point), .. TableCells.Total(metrics), TableCells.Exception(status)]);
        }

        page.Heading($"{Places.Of(stores)}: the total {page.Money.Period} at {Figure.Count(totals.Count, "point")}");
        page.Table(table);
    }

    private static Cell[] Cells(Parameters used, SolveStatus status, Metrics? metrics) =>
    [
        .. ModelParameter.All.Select(Cell (parameter) => parameter.Get(used)), Word.Status(status),
        .. CsvCells.Of(metrics),
    ];

    private static string[] Indicators(Metrics? metrics) =>
        [TableCells.Kept(metrics), Figure.Ratio(metrics?.VolumeRetained), Figure.Ratio(metrics?.ValueRetained)];

    private void AddUp(Store store, IReadOnlyList<SweepResponse> points)
    {
        stores.Add(store);
        totals.AddRange(points.Skip(totals.Count).Select(point => new PointTotal(point.Parameters, new(), default)));
        foreach (var (index, point) in points.Index())
        {
            var total = totals[index];
            totals[index] = total with
            {
                Metrics = TableCells.Sum([total.Metrics, point.Summary.WholeMetrics]),
                Status = total.Status.And(point.Summary.Status),
            };
        }
    }

    private IEnumerable<string> Values(Parameters point) =>
        varied.Select(parameter => Figure.Setting(parameter.Get(point)));

    private Column[] PointColumns() =>
        [.. varied.Select(parameter => Figures(parameter.Symbol)), Figures("Before"), Figures("After")];

    private string[] PointCells(SweepResponse point) =>
    [
        .. Values(point.Parameters),
        Figure.Amount(point.Summary.WholeMetrics?.InitialObjective),
        Figure.Amount(point.Summary.WholeMetrics?.Objective),
    ];

    private TextTable Totals(IReadOnlyList<SweepResponse> points)
    {
        var table = new TextTable([.. PointColumns(), .. TableCells.ListColumns, Words("Status")]);
        foreach (var point in points)
        {
            table.Add(
            [
                .. PointCells(point), .. TableCells.List(point.Summary.WholeMetrics),
                TableCells.Exception(point.Summary.Status),
            ]);
        }

        return table;
    }

    /// <summary>The layout of the paper's Tables 1 and 2.</summary>
    private TextTable SideBySide(IReadOnlyList<SweepResponse> points, int[] categories)
    {
        var indicators = categories.SelectMany(index => "ABC".Select(letter => Figures($"{letter}{index + 1}")));
        var table = new TextTable([.. PointColumns(), .. indicators, Figures("C"), Words("Status")]);
        foreach (var point in points)
        {
            table.Add(
            [
                .. PointCells(point), .. categories.SelectMany(index => Indicators(point.Categories[index].Metrics)),
                Figure.Ratio(point.Summary.WholeMetrics?.ValueRetained), TableCells.Exception(point.Summary.Status),
            ]);
        }

        return table;
    }

    private sealed record PointTotal(Parameters Point, Metrics? Metrics, SolveStatus Status);
}
