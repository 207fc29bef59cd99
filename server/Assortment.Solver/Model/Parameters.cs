namespace Assortment.Solver.Model;

/// <summary>The three numbers of the model.</summary>
/// <param name="SubstitutionRatio">s: the share of delisted demand that moves to kept SKUs.</param>
/// <param name="KeepingCost">c: the cost per period of keeping one SKU.</param>
/// <param name="MinConservationRatio">d: the least share of the volume that the kept SKUs must hold.</param>
public readonly record struct Parameters(double SubstitutionRatio, double KeepingCost, double MinConservationRatio)
{
    /// <summary>The values of the paper's case study.</summary>
    public static Parameters Default { get; } = new(0.42, 1, 0.8);
}
