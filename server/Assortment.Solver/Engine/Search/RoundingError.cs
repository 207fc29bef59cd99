namespace Assortment.Solver.Engine.Search;

/// <summary>How far doubles can be off. Bounds and rows give way by this much, so that rounding loses no list.</summary>
internal static class RoundingError
{
    /// <summary>Relative to the size of its terms, for a short formula: nine roundings of 2^-53 each.</summary>
    public const double OfFormula = 1e-15;

    // An addition is off by 2^-53 of the sum so far, and two sums are compared; this is nearly twice that.
    private const double OfEachTerm = 4e-16;

    // The products and differences around a sum, with room to spare, and still a twentieth of Gap.Noise.
    private const double AroundSum = 5e-14;

    /// <summary>The relative error of a sum of this many numbers of one sign.</summary>
    public static double OfSum(int termCount) => AroundSum + termCount * OfEachTerm;
}
