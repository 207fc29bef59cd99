using System.Text.Json;
using System.Text.Json.Nodes;
using Assortment.Cli.Display;
using Assortment.Cli.Results;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Backtests;

internal sealed class BacktestView : IResultView<Backtest>
{
    public const string Limits = "A backtest shows how well the lists stand up to changing sales. It cannot test s or "
        + "c: nothing was really delisted, so the model values both windows.";

    private static readonly (string Key, string Title, Func<Backtest, double?> Of)[] Gains =
    [
        ("promised_gain", "Promised", result => result.PromisedGain),
        ("realised_gain", "Realised", result => result.RealisedGain),
        ("hindsight_gain", "Hindsight", result => result.HindsightGain),
        ("lowest_earners_gain", "Lowest earners", result => result.LowestEarnersGain),
        ("realised_gain_from_unsold", "From unsold", result => result.UnsoldGain),
    ];

    private readonly List<(Store Store, Backtest Result)> shown = [];

    public IReadOnlyList<string> Headers { get; } =
        ["store", .. Gains.Select(gain => gain.Key), "status", "hindsight_status"];

    public IEnumerable<IReadOnlyList<Cell>> Rows(Store store, Backtest result) =>
    [
        [
            store.Id, .. Gains.Select(gain => Cell.Money(gain.Of(result))), Status(result.Chosen),
            Status(result.Hindsight),
        ],
    ];

    public IEnumerable<string> JsonLines(Store store, Backtest result)
    {
        var line = new JsonObject { ["storeId"] = store.Id };
        foreach (var (header, cell) in Headers.Zip(Rows(store, result).Single()).Skip(1))
        {
            line[CamelCase(header)] = cell.Text is { } text ? text : (JsonNode?)cell.Number;
        }

        return [line.ToJsonString()];
    }

    public IEnumerable<Finding> Findings(Store store, Backtest result) =>
    [
        .. Finding.Of(store, result.Chosen),
        .. Finding.Of(store, result.Hindsight).Except(Finding.Of(store, result.Chosen))
            .Select(finding => finding with { Text = $"In hindsight: {finding.Text}" }),
        .. result.SoldLater ? [] : new Finding[]
        {
            new(ExitCode.Success, $"{Places.Of(store)} sold none of these SKUs in the tested months."),
        },
    ];

    public void Show(Page page, Store store, IReadOnlyList<Backtest> results) => shown.Add((store, results[0]));

    public void ShowEnd(Page page)
    {
        if (shown is [])
        {
            return;
        }

        var table = new TextTable([Column.Words("Store"), .. Gains.Select(gain => Column.Figures(gain.Title))]);
        shown.ForEach(each => table.Add([each.Store.Id, .. Gains.Select(gain => Figure.Change(gain.Of(each.Result)))]));
        if (shown.Count > 1)
        {
            table.Add(["Total", .. Gains.Select(gain => Figure.Change(Total(gain.Of)))]);
        }

        page.Heading("Gains a month over keeping every SKU");
        page.Lines(shown.SelectMany(each => TableCells.Settings(each.Store, each.Result.Chosen.Categories)).Distinct());
        page.Table(table);
        if (Total(result => result.PromisedGain) is { } promised
            && Total(result => result.RealisedGain) is { } realised
            && Total(result => result.UnsoldGain) is { } unsold)
        {
            page.Paragraph($"The lists promised {page.Money.Change(promised)} and realised "
                + $"{page.Money.Change(realised)}. Of that, {page.Money.Change(unsold)} is the keeping cost of "
                + "delisted SKUs that sold nothing later, and may have left the shelf anyway.");
        }

        page.Paragraph("Hindsight is the best that the same SKUs allowed on the later sales. Lowest earners is what "
            + "cutting as many SKUs from the bottom of each category would have realised.");
        page.Paragraph(Limits);
    }

    private static string Status(SolveResponse response) => Word.Status(response.Summary.Status);

    private static string CamelCase(string key) => JsonNamingPolicy.CamelCase.ConvertName(
        string.Concat(key.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..])));

    /// <summary>Over the stores that got a list; null if one of those lacks the figure.</summary>
    private double? Total(Func<Backtest, double?> figure) =>
        shown.Select(each => each.Result).Where(result => result.RealisedGain is not null).Select(figure).ToList()
            is [_, ..] figures && !figures.Contains(null)
            ? figures.Sum()
            : null;
}
