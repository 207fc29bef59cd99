namespace Assortment.Solver.Model;

/// <summary>What a list earns and keeps. The metrics of categories add up to those of their store.</summary>
public readonly record struct Metrics
{
    /// <summary>Z with every SKU kept.</summary>
    public double InitialObjective { get; init; }

    /// <summary>Z.</summary>
    public double Objective { get; init; }

    /// <summary>What the kept SKUs earn after substitution: Z + K.</summary>
    public double Margin { get; init; }

    public int SkuCount { get; init; }

    public int KeptCount { get; init; }

    /// <summary>Q.</summary>
    public double TotalUnits { get; init; }

    /// <summary>V.</summary>
    public double KeptUnits { get; init; }

    /// <summary>R with every SKU kept.</summary>
    public double TotalValue { get; init; }

    /// <summary>R.</summary>
    public double KeptValue { get; init; }

    /// <summary>K with every SKU kept.</summary>
    public double TotalCost { get; init; }

    /// <summary>K.</summary>
    public double KeptCost { get; init; }

    public double SubstitutedUnits { get; init; }

    public double LostUnits { get; init; }

    /// <summary>The paper's A. Each ratio is null where its denominator is 0.</summary>
    public double? SkuRetainedRatio => Ratio(KeptCount, SkuCount);

    /// <summary>The paper's B.</summary>
    public double? VolumeRetainedRatio => Ratio(KeptUnits, TotalUnits);

    /// <summary>The paper's C.</summary>
    public double? ValueRetainedRatio => Ratio(KeptValue, TotalValue);

    public static Metrics operator +(Metrics left, Metrics right) => new()
    {
        InitialObjective = left.InitialObjective + right.InitialObjective,
        Objective = left.Objective + right.Objective,
        Margin = left.Margin + right.Margin,
        SkuCount = left.SkuCount + right.SkuCount,
        KeptCount = left.KeptCount + right.KeptCount,
        TotalUnits = left.TotalUnits + right.TotalUnits,
        KeptUnits = left.KeptUnits + right.KeptUnits,
        TotalValue = left.TotalValue + right.TotalValue,
        KeptValue = left.KeptValue + right.KeptValue,
        TotalCost = left.TotalCost + right.TotalCost,
        KeptCost = left.KeptCost + right.KeptCost,
        SubstitutedUnits = left.SubstitutedUnits + right.SubstitutedUnits,
        LostUnits = left.LostUnits + right.LostUnits,
    };

    /// <summary>Costs beside those of the stores, such as a range's.</summary>
    internal static Metrics OfCosts(double totalCost, double keptCost) =>
        new() { InitialObjective = -totalCost, Objective = -keptCost, TotalCost = totalCost, KeptCost = keptCost };

    private static double? Ratio(double part, double whole) => whole == 0 ? null : part / whole;
}
