using Assortment.Solver.Model;

namespace Assortment.Solver.Solving;

/// <summary>
/// (bound - Z) / max(|Z|, scale / 1000), where scale is the sum of |p*q| + c over all SKUs. The second term lets an
/// optimum of 0 close, in any currency.
/// </summary>
public static class Gap
{
    private const double LeastDenominator = 1e-3;

    // Some thousands of roundings of a double, each of 2^-53.
    private const double RelativeNoise = 1e-12;

    public static double Between(double objective, double bound, double scale) =>
        bound <= objective || scale == 0 ? 0 : (bound - objective) / Denominator(objective, scale);

    public static double Denominator(double objective, double scale) =>
        Math.Max(Math.Abs(objective), LeastDenominator * scale);

    /// <summary>Objectives this close differ only by the rounding of doubles, and count as equal.</summary>
    public static double Noise(double objective, double scale) =>
        RelativeNoise * Math.Max(Math.Abs(objective), scale);

    public static double ScaleOf(CategoryProblem problem)
    {
        var scale = 0.0;
        foreach (ref readonly var sku in problem.Skus.AsSpan())
        {
            scale += Math.Abs(sku.Value) + problem.KeepingCostOf(sku);
        }

        return problem.Followers.IsEmpty ? scale : scale + problem.Followers.Sum(store => ScaleOf(store.Problem));
    }
}
