using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>The groups of columns and the lines that several commands' tables have.</summary>
internal static class TableCells
{
    public const string Legend = "A, B and C: the shares of the SKUs, the volume and the margin that are kept.";

    private const int MostSettingLines = 4;

    public static readonly Column[] ListColumns = [Figures("Kept"), Figures("A"), Figures("B"), Figures("C")];

    public static readonly Column[] TotalColumns =
        [Figures("Before"), Figures("After"), Figures("Gain"), Figures("Kept")];

    public static readonly Column[] SkuColumns = [Words("SKU"), Words("Name"), Figures("Units"), Figures("Margin")];

    /// <summary>The profit, and its gain over keeping everything.</summary>
    public static string[] Profit(Metrics? metrics) =>
        [Figure.Amount(metrics?.Objective), Figure.Change(metrics?.Gain)];

    public static string[] Total(Metrics? metrics) =>
        [Figure.Amount(metrics?.InitialObjective), .. Profit(metrics), Kept(metrics)];

    /// <summary>Null if a part has no list.</summary>
    public static Metrics? Sum(IReadOnlyList<Metrics?> parts) =>
        parts.Contains(null) ? null : Metrics.Sum(parts.OfType<Metrics>());

    public static string[] List(Metrics? metrics) =>
    [
        Kept(metrics), Figure.Ratio(metrics?.SkuRetained), Figure.Ratio(metrics?.VolumeRetained),
        Figure.Ratio(metrics?.ValueRetained),
    ];

    public static string Kept(Metrics? metrics) =>
        metrics is null ? Figure.None : $"{metrics.KeptCount}/{metrics.SkuCount}";

    public static string[] Of(Sku sku) => [sku.Id, sku.Name, Figure.Amount(sku.Units), Figure.Amount(sku.UnitMargin)];

    /// <summary>Empty for a proven optimum, so that the column appears only where it has something to say.</summary>
    public static string Exception(SolveStatus status) => status == SolveStatus.Optimal ? "" : Word.Status(status);

    /// <summary>The parameters that a store's results used, and its cap: a line for each set that occurs.</summary>
    public static IEnumerable<string> Settings(
        Store store, IEnumerable<CategoryResult> results, IReadOnlyList<ModelParameter>? varied = null)
    {
        var groups = results.GroupBy(result => Settings(result.Parameters, varied ?? [])).ToList();
        var cap = store.HasMaxSkus ? $"at most {Figure.Count(store.MaxSkus, "SKU")}" : "";
        string[] lines = groups is [var all]
            ? [string.Join(", ", new[] { all.Key, cap }.Where(part => part != ""))]
            : [.. groups.Select(group => $"{group.Key} in {Names.List(group.Select(one => one.CategoryId))}"), cap];
        return lines.Where(line => line != "");
    }

    /// <summary>The same for a summary, which has room for only a few lines.</summary>
    public static IEnumerable<string> Settings(IEnumerable<(Store Store, SolveResponse Response)> stores) =>
        stores.SelectMany(each => Settings(each.Store, each.Response.Categories)).Distinct().ToList()
            is { Count: <= MostSettingLines } lines
            ? lines
            : ["The parameters or the caps differ between the stores or their categories."];

    /// <summary>Such as "brand 36%, size 40%"; empty without loyalty.</summary>
    public static string Loyalty(Parameters used) => string.Join(
        ", ",
        used.Loyalty.Where(share => share.Value > 0).OrderBy(share => share.Key, StringComparer.OrdinalIgnoreCase)
            .Select(share => $"{share.Key} {share.Value:0.####%}"));

    private static string Settings(Parameters used, IReadOnlyList<ModelParameter> varied)
    {
        var values = ModelParameter.All.Except(varied)
            .Select(each => $"{each.Symbol} = {Figure.Setting(each.Get(used))}");
        return string.Join(", ", Loyalty(used) is [_, ..] loyalty ? values.Append($"loyalty: {loyalty}") : values);
    }
}
