using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

internal sealed class BreakpointsView(ModelParameter varied) : IResultView<FindBreakpointsResponse>
{
    private readonly CategoryOverview overview = new(Figures("Breakpoints"));

    public IReadOnlyList<string> Headers { get; } =
        ["store", "category", "parameter", "from", "to", "status", .. CsvCells.MetricsHeaders, "delisted_skus"];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, FindBreakpointsResponse result) =>
    [
        [
            store.Id, result.CategoryId, varied.Key, result.Range.Min, result.Range.Max, Word.Status(result.Status),
            .. CsvCells.Of(result.Metrics), CsvCells.Ids(result.DelistedSkuIds),
        ],
    ];

    public IEnumerable<string> JsonLines(Store store, FindBreakpointsResponse result) =>
        [Json.InStore(store, ("stretch", result))];

    public IEnumerable<Finding> Findings(Store store, FindBreakpointsResponse result) =>
        Finding.Of(Places.Of(store, result.CategoryId), result.Status, ", in part of the range");

    public void Show(Page page, Store store, IReadOnlyList<FindBreakpointsResponse> results)
    {
        foreach (var category in results.GroupBy(stretch => stretch.CategoryId))
        {
            var table = new TextTable(
            [
                Figures($"From {varied.Symbol}"), Figures($"To {varied.Symbol}"), Figures("Profit"), Figures("Kept"),
                Figures("B"), Words("Status"), .. ListChanges.Columns,
            ]);
            var changes = new ListChanges();
            foreach (var stretch in category)
            {
                table.Add(
                [
                    Figure.Setting(stretch.Range.Min), Figure.Setting(stretch.Range.Max),
                    Figure.Amount(stretch.Metrics?.Objective), TableCells.Kept(stretch.Metrics),
                    Figure.Ratio(stretch.Metrics?.VolumeRetained), TableCells.Exception(stretch.Status),
                    .. stretch.Status.HasList ? changes.To(stretch.DelistedSkuIds) : [],
                ]);
            }

            page.Heading($"{Places.Of(store, category.Key)}: {Figure.Count(table.RowCount - 1, "breakpoint")}");
            page.Line($"Profit is at the start of each stretch. {ListChanges.Legend}");
            page.Table(table);
            overview.Add(store, category.Key, category.First().Metrics, table, $"{table.RowCount - 1}");
        }
    }

    public void ShowSummary(Page page) => overview.Show(page, $"the best lists at the lowest {varied.Symbol}");
}
