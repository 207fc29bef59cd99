using Assortment.Solver.Model;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Model;

public class LoyaltyTests
{
    // The second SKU is the only one of its size.
    private static readonly CategoryProblem Teas =
        Tiny.FourSkus.WithLoyalty(Loyalty.To(0.5, ["tin", "bags", "tin", "tin"]));

    [Fact]
    public void A_sku_with_no_substitute_loses_its_loyal_shoppers_and_so_stays()
    {
        var withoutIt = Evaluator.Evaluate(Teas, [true, false, true, true]);
        var best = CategorySolver.Solve(Teas, new());

        Assert.Equal(2.52, withoutIt.SubstitutedUnits, 9);
        Assert.Equal(80 * 1.14 - 18, withoutIt.Objective, 9);
        Assert.Equal([true, true, true, true], best.Keep);
    }

    [Fact]
    public void An_attribute_that_no_sku_has_makes_nobody_loyal()
    {
        Assert.Null(Loyalty.To(0.5, ["", ""]));
        Assert.Null(Loyalty.To(0, ["a", "b"]));
        Assert.Equal([0, 1, 0], Loyalty.To(0.5, ["", "a", ""])!.GroupOf);
    }

    [Fact]
    public void A_projection_from_the_metrics_alone_is_refused() => Assert.Throws<ArgumentException>(() =>
        Evaluator.Project(Teas, Evaluator.Evaluate(Teas, [true, false, true, true]), Teas.Skus[0]));

    [Fact]
    public void Every_figure_is_that_of_moving_the_units_one_by_one_and_none_goes_missing()
    {
        foreach (var problem in Enumerable.Range(0, 400)
            .Select(seed => RandomProblems.Awkward(seed, 5).WithLoyalty(seed)))
        {
            foreach (var keep in BruteForce.AllLists(problem.Skus.Length))
            {
                var (sold, lost) = Shoppers.Sales(problem, keep);
                var metrics = Evaluator.Evaluate(problem, keep);
                var projections = Evaluator.Project(problem, keep);

                Assert.Equal(Shoppers.Profit(problem, keep), metrics.Objective, 1e-8);
                Assert.Equal(metrics.Objective, metrics.Margin - metrics.KeptCost, 1e-8);
                Assert.Equal(metrics.Objective, projections.Sum(sku => sku.Profit), 1e-8);
                Assert.All(sold.Zip(projections), pair => Assert.Equal(pair.First, pair.Second.Units, 1e-8));
                Assert.Equal(lost, metrics.LostUnits, 1e-8);
                Assert.Equal(
                    metrics.TotalUnits, metrics.KeptUnits + metrics.SubstitutedUnits + metrics.LostUnits, 1e-8);
            }
        }
    }
}
