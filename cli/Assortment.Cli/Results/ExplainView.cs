using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Files.Writing;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

internal sealed record Explained(Category Category, ExplainResponse Response);

internal sealed class ExplainView : IResultView<Explained>
{
    private readonly CategoryOverview overview = new(Figures("Closest call"));

    public IReadOnlyList<string> Headers { get; } =
    [
        .. CsvCells.SkuHeaders, .. CsvCells.DecisionHeaders, "status", "reversal_loss", "reversal_status",
        .. ModelParameter.All.SelectMany(parameter => new[] { $"{parameter.Key}_min", $"{parameter.Key}_max" }),
    ];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Explained result)
    {
        var (category, response) = result;
        Cell[] ranges = [.. ModelParameter.All.Select(parameter => Range(response, parameter)).SelectMany(Ends)];
        return category.Skus.Select(Cell[] (sku, index) =>
        [
            .. CsvCells.Of(store, category, sku), .. CsvCells.Decision(response.Result.Skus, index),
            Word.Status(response.Result.Status), .. Reversal(response.Skus.ElementAtOrDefault(index)), .. ranges,
        ]);
    }

    public IEnumerable<string> JsonLines(Store store, Explained result) =>
        [Json.InStore(store, ("explanation", result.Response))];

    public IEnumerable<Finding> Findings(Store store, Explained result)
    {
        var response = result.Response;
        var isWhole = response.RangesComplete
            && response.Skus.All(sku => sku.Status is SolveStatus.Optimal or SolveStatus.Infeasible);
        return response.Result.Status == SolveStatus.Optimal && !isWhole
            ? [Finding.Unproven(Places.Of(store, result.Category.Id), "ranges may be wider and losses smaller")]
            : Finding.Of(store, response.Result);
    }

    public void Show(Page page, Store store, IReadOnlyList<Explained> results)
    {
        foreach (var (category, response) in results.Where(each => each.Response.Result.HasList))
        {
            var metrics = response.Result.Metrics;
            page.Heading($"{Places.Of(store, category.Id)}: profit {page.Money.Amount(metrics.Objective)} "
                + $"with {metrics.KeptCount} of {Figure.Count(metrics.SkuCount, "SKU")}");
            page.Table(RangeTable(response));
            page.Paragraph("What reversing each decision would cost, closest calls first:");

            var table = new TextTable([.. TableCells.SkuColumns, Words("Decision"), Figures("Reversal loss")]);
            foreach (var (sku, decided, reversal) in category.Skus.Zip(response.Result.Skus, response.Skus)
                .OrderBy(each => each.Third.HasReversalLoss ? each.Third.ReversalLoss : double.PositiveInfinity))
            {
                table.Add([.. TableCells.Of(sku), Word.Decision(decided.Keep), Loss(reversal)]);
            }

            page.Table(table);
            var closest = response.Skus.Where(sku => sku.HasReversalLoss).MinBy(sku => sku.ReversalLoss);
            overview.Add(store, category.Id, metrics, table, closest is null ? Figure.None : Loss(closest));
        }
    }

    public void ShowSummary(Page page) => overview.Show(page, "the best lists");

    private static Interval? Range(ExplainResponse response, ModelParameter parameter) => parameter.Kind switch
    {
        Parameter.SubstitutionRatio => response.SubstitutionRatioRange,
        Parameter.KeepingCost => response.KeepingCostRange,
        _ => response.MinConservationRatioRange,
    };

    // A spreadsheet has no infinity, so a range without an end has an empty cell.
    private static Cell[] Ends(Interval? range) =>
        [range?.Min, range?.Max is < double.PositiveInfinity ? range.Max : (double?)null];

    private static Cell[] Reversal(SkuExplanation? sku) => sku is null
        ? new Cell[2]
        : [Cell.Money(sku.HasReversalLoss ? sku.ReversalLoss : null), Word.Status(sku.Status)];

    private static string Loss(SkuExplanation sku) => sku.Status switch
    {
        SolveStatus.Optimal => Figure.Amount(sku.ReversalLoss),
        SolveStatus.Feasible => $"up to {Figure.Amount(sku.ReversalLoss)}",
        SolveStatus.Infeasible => "not allowed",
        _ => "unknown",
    };

    private static TextTable RangeTable(ExplainResponse response)
    {
        var table = new TextTable(Words("Parameter"), Figures("Used"), Words("The list stays optimal"));
        foreach (var parameter in ModelParameter.All)
        {
            table.Add(
                $"{parameter.Key.Replace('_', ' ')} {parameter.Symbol}",
                Figure.Setting(parameter.Get(response.Result.Parameters)),
                Range(response, parameter) switch
                {
                    null => "unknown",
                    { Max: double.PositiveInfinity } range => $"from {Figure.Setting(range.Min)} up",
                    { Min: > 0 } range when parameter.Kind == Parameter.MinConservationRatio =>
                        $"above {Figure.Setting(Math.Round(range.Min, 15))}, up to {Figure.Setting(range.Max)}",
                    var range => $"from {Figure.Setting(range.Min)} to {Figure.Setting(range.Max)}",
                });
        }

        return table;
    }
}
