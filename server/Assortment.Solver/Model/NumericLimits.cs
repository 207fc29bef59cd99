namespace Assortment.Solver.Model;

/// <summary>The numbers within which no sum, product or ratio of the solver overflows or underflows.</summary>
public static class NumericLimits
{
    /// <summary>The largest size of units, a margin, a keeping cost or a space.</summary>
    public const double MaxMagnitude = 1e15;

    /// <summary>Any number is 0 or at least this in size, so that products keep their precision.</summary>
    public const double MinMagnitude = 1e-100;

    /// <summary>Units are 0 or at least this, since the model divides by them.</summary>
    public const double MinPositiveUnits = 1e-30;
}
