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
        [store.Id, category.Id, sku.Id, sku.Name, sku.Brand, sku.Units, sku.UnitMargin];

    /// <summary>Empty cells where the category has no list.</summary>
    public static Cell[] Decision(IReadOnlyList<SkuResult> list, int index) => index < list.Count
        ? [Word.Decision(list[index].Keep), list[index].ProjectedUnits, list[index].ProjectedProfit]
        : new Cell[DecisionHeaders.Length];

    public static Cell[] Of(Metrics? metrics) => metrics is null
        ? new Cell[MetricsHeaders.Length]
        :
        [
            metrics.InitialObjective, metrics.Objective, metrics.SkuCount, metrics.KeptCount, metrics.SkuRetained,
            metrics.VolumeRetained, metrics.ValueRetained, metrics.SubstitutedUnits, metrics.LostUnits,
        ];

    public static Cell Ids(IEnumerable<string> ids) => string.Join(';', ids);
}
