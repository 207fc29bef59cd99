using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>A business rule. It names SKUs by their position in the category, each at most once.</summary>
public abstract record Rule(string Id);

/// <summary>Bounds a measure of the kept SKUs among <paramref name="Skus"/>.</summary>
public sealed record LimitRule(string Id, ImmutableArray<int> Skus, Measure Measure) : Rule(Id)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>A share of the same measure over all the category's kept SKUs.</summary>
    public double? MinShare { get; init; }

    /// <inheritdoc cref="MinShare"/>
    public double? MaxShare { get; init; }

    /// <summary>Holds for each brand among the SKUs. A SKU without a brand belongs to none.</summary>
    public bool PerBrand { get; init; }

    /// <summary>The sets of SKUs that the bounds apply to: one per brand, or a single one with no brand.</summary>
    public IEnumerable<(string? Brand, ImmutableArray<int> Skus)> Groups(ImmutableArray<Sku> skus) => PerBrand
        ? Skus.GroupBy(sku => skus[sku].Brand)
            .Where(brand => brand.Key.Length > 0)
            .Select(brand => ((string?)brand.Key, brand.ToImmutableArray()))
        : [(null, Skus)];

    /// <summary>What <paramref name="sku"/> adds to the measure when kept.</summary>
    public double AmountOf(in Sku sku) => Measure switch
    {
        Measure.Space => sku.Space,
        Measure.Units => sku.Units,
        _ => 1,
    };
}

/// <summary><paramref name="Sku"/> is kept only if <paramref name="RequiredSku"/> is.</summary>
public sealed record DependencyRule(string Id, int Sku, int RequiredSku) : Rule(Id);

/// <summary><paramref name="Skus"/> are all kept or all delisted.</summary>
public sealed record AllOrNoneRule(string Id, ImmutableArray<int> Skus) : Rule(Id);

public enum Measure
{
    SkuCount,
    Space,

    /// <summary>Units before substitution.</summary>
    Units,
}
