namespace Assortment.Solver.Model;

/// <summary>One product of a category.</summary>
/// <param name="Id">Names the SKU in messages; the solver itself goes by position.</param>
/// <param name="Units">q: mean sales per period.</param>
/// <param name="UnitMargin">p: profit per unit, of any sign.</param>
public readonly record struct Sku(string Id, double Units, double UnitMargin)
{
    /// <summary>Replaces the category's keeping cost for this SKU.</summary>
    public double? KeepingCost { get; init; }

    public Listing Listing { get; init; }

    /// <summary>The shelf space it takes when kept.</summary>
    public double Space { get; init; }

    /// <summary>Empty where the SKU has none.</summary>
    public string Brand { get; init; } = "";

    /// <summary>p*q: what it earns before substitution and keeping cost.</summary>
    public double Value => Units * UnitMargin;
}

/// <summary>Who decides whether a SKU stays.</summary>
public enum Listing
{
    Free,
    MustKeep,
    MustDelist,
}
