using Assortment.Cli.Display;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <remarks>
/// <c>Points</c>: from the most SKUs to the fewest. <c>Reason</c>: where there are no points: the solve that says why.
/// </remarks>
internal sealed record Frontier(string CategoryId, IReadOnlyList<TraceFrontierResponse> Points, CategoryResult? Reason);

internal sealed class FrontierView : IResultView<Frontier>
{
    private readonly CategoryOverview overview = new(Figures("Fewest allowed"));

    public IReadOnlyList<string> Headers { get; } =
        ["store", "category", "status", .. CsvCells.MetricsHeaders, "delisted_skus"];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Frontier result) =>
        Listed(result).Select(Cell[] (point) =>
        [
            store.Id, point.CategoryId, Word.Status(point.Status), .. CsvCells.Of(point.Metrics),
            CsvCells.Ids(point.DelistedSkuIds),
        ]);

    public IEnumerable<string> JsonLines(Store store, Frontier result) =>
        result.Points.Select(point => Json.InStore(store, ("point", point)));

    public IEnumerable<Finding> Findings(Store store, Frontier result) => result.Reason is { } reason
        ? Finding.Of(store, reason)
        : result.Points.SelectMany(
            point => Finding.Of(Places.Of(store, result.CategoryId), point.Status, ", for some counts"));

    public void Show(Page page, Store store, IReadOnlyList<Frontier> results)
    {
        foreach (var frontier in results)
        {
            if (Listed(frontier).MaxBy(point => point.Metrics.Objective)?.Metrics is not { } best)
            {
                continue;
            }

            var table = new TextTable(
            [
                Figures("Kept"), Figures("Profit"), Figures("Against best"), Figures("B"), Words("Status"),
                .. ListChanges.Columns,
            ]);
            var changes = new ListChanges();
            foreach (var point in Listed(frontier))
            {
                table.Add(
                [
                    TableCells.Kept(point.Metrics), Figure.Amount(point.Metrics.Objective),
                    Figure.Change(point.Metrics.Objective - best.Objective), Figure.Ratio(point.Metrics.VolumeRetained),
                    TableCells.Exception(point.Status), .. changes.To(point.DelistedSkuIds),
                ]);
            }

            page.Heading($"{Places.Of(store, frontier.CategoryId)}: best with {Figure.Count(best.KeptCount, "SKU")}");
            page.Line(ListChanges.Legend);
            page.Table(table);
            overview.Add(store, frontier.CategoryId, best, table, $"{Listed(frontier).Last().Metrics.KeptCount}");
        }
    }

    public void ShowSummary(Page page) => overview.Show(page, "the best number of SKUs");

    private static IEnumerable<TraceFrontierResponse> Listed(Frontier frontier) =>
        frontier.Points.Where(point => point.Status.HasList);
}
