using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>The groups of columns that several commands' CSV has, each beside its headers.</summary>
internal static class CsvCells
{
    public static readonly string[] SkuHeaders = ["store", "category", "sku", "name", "brand", "units", "unit_margin"];

    public static readonly string[] DecisionHeaders = ["decision", "projected_units", "projected_profit"];

    public static readonly string[] MetricsHeaders =
    [
        "initial_objective", "objective", "sku_count", "kept_count", "sku_retained_ratio", "volume_retained_ratio",
        "value_retained_ratio", "substituted_units", "lost_units",
    ];

    public static Cell[] Of(Store store, Category category, Sku sku) =>
        [store.Id, category.Id, sku.Id, sku.Name, sku.Brand, Cell.Amount(sku.Units), Cell.Money(sku.UnitMargin)];

    /// <summary>Empty cells where the category has no list.</summary>
    public static Cell[] Decision(IReadOnlyList<SkuResult> list, int index) => index < list.Count
        ? [Word.Decision(list[index].Keep), Cell.Amount(list[index].ProjectedUnits),
            Cell.Money(list[index].ProjectedProfit)]
        : new Cell[DecisionHeaders.Length];

    public static Cell[] Of(Metrics? metrics) => metrics is null
        ? new Cell[MetricsHeaders.Length]
        :
        [
            Cell.Money(metrics.InitialObjective), Cell.Money(metrics.Objective), metrics.SkuCount, metrics.KeptCount,
            Cell.Share(metrics.SkuRetained), Cell.Share(metrics.VolumeRetained), Cell.Share(metrics.ValueRetained),
            Cell.Amount(metrics.SubstitutedUnits), Cell.Amount(metrics.LostUnits),
        ];

    public static Cell Ids(IEnumerable<string> ids) => string.Join(';', ids);
}
