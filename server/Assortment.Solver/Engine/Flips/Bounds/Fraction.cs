namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>Tells a part of a SKU in a relaxed solution from the solver's noise.</summary>
internal static class Fraction
{
    public const double Least = 1e-6;

    public static bool IsIn(double number) => Math.Abs(number - Math.Round(number)) > Least;
}
