using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Categories small enough to follow on paper.</summary>
public static class Tiny
{
    /// <summary>
    /// Keeping all earns 80. The optimum, 84.4, delists the second SKU, although the third earns less: no cut of a
    /// ranking by profit finds it.
    /// </summary>
    public static CategoryProblem FourSkus { get; } = Of([4, 12, 7, 7], [6, 2, 3, 5], new Parameters(0.42, 6, 0.6));

    public static CategoryProblem Of(double[] units, double[] margins, Parameters parameters) =>
        new([.. units.Select((sold, index) => new Sku($"sku{index}", sold, margins[index]))], parameters);
}
