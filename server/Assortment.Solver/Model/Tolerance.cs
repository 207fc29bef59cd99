namespace Assortment.Solver.Model;

/// <summary>
/// A bound met exactly counts as met, although doubles round: d and the rules give way by a billionth.
/// </summary>
public static class Tolerance
{
    public const double Relative = 1e-9;

    /// <summary>The least amount that meets <paramref name="min"/>, which is not negative.</summary>
    public static double Floor(double min) => min * (1 - Relative);

    /// <summary>The greatest amount that meets <paramref name="max"/>, which is not negative.</summary>
    public static double Ceiling(double max) => max * (1 + Relative);
}
