using Assortment.Benchmarks.Harness;
using Assortment.Solver.Model;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>Single stores whose shoppers keep to their brand, or to their size as well.</summary>
internal static class LoyaltySuite
{
    private const double ToBrand = 0.36;
    private const double ToSize = 0.4;
    private const int SkusToABrand = 20;

    public static void Run(Scorecard scorecard)
    {
        var stores = IowaLoyalty.Problems(IowaData.Stores, IowaLoyalty.Usual, ToBrand).Values;
        List<CategoryProblem> midSized = [.. stores.Where(problem => problem.Skus.Length is >= 30 and <= 90)];
        FlipCases.AgainstCbc(scorecard, "30 to 90 SKUs, brand 0.36", midSized, Solves.DefaultTimeLimit, target: 1000);
        FlipCases.AllProven(scorecard, "Every store's categories, brand 0.36", stores);
        FlipCases.AllProven(
            scorecard,
            "The same with size 0.4 too",
            IowaLoyalty.Problems(IowaData.Stores, IowaLoyalty.Usual, ToBrand, ToSize).Values);
        FlipCases.AllProven(
            scorecard,
            "The whole state at c = 1,000, brand 0.36",
            IowaLoyalty.Problems(IowaData.Statewide, IowaLoyalty.Usual with { KeepingCost = 1000 }, ToBrand).Values);
        foreach (var isFloorBinding in (bool[])[false, true])
        {
            ScaleSuite.CompareWithMemory(
                scorecard,
                $"10,000 made-up SKUs against 1,000, 20 to a brand, d {(isFloorBinding ? "binding" : "slack")}",
                1000,
                (size, seed) => Families.Typical(size, seed, isFloorBinding).WithLoyalty(
                    Loyalty.To(ToBrand, Enumerable.Range(0, size).Select(sku => $"brand{sku / SkusToABrand}"))));
        }
    }
}
