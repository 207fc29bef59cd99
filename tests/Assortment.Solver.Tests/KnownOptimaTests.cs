using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Real categories, against optima that were found by other programs.</summary>
public class KnownOptimaTests
{
    [Theory]
    [InlineData(IowaData.NoRules, SolveMethod.Auto, int.MaxValue, 1565)]
    [InlineData(IowaData.NoRules, SolveMethod.CpSat, int.MaxValue, 1565)]
    [InlineData(IowaData.NoRules, SolveMethod.PaperMilp, 6, 500)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.Auto, int.MaxValue, 209)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.CpSat, int.MaxValue, 209)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.PaperMilp, 30, 3)]
    public void Iowa_categories_reach_their_known_optimum(string rules, SolveMethod method, int maxSkus, int leastCases)
    {
        var cases = IowaData.KnownCases(rules).FindAll(known => known.Problem.Skus.Length <= maxSkus);

        Assert.InRange(cases.Count, leastCases, int.MaxValue);
        Assert.All(cases, known =>
        {
            var solution = CategorySolver.Solve(known.Problem, new SolveSettings { Method = method, RelativeGap = 0 });
            Assert.Equal(known.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
            if (known.Optimum is { } optimum)
            {
                Assert.True(BruteForce.IsAllowed(known.Problem, solution.Keep));
                Assert.Equal(optimum, BruteForce.Profit(known.Problem, solution.Keep), tolerance: 2e-6);
            }
        });
    }

    [Fact]
    public void Our_own_search_settles_all_1516_categories_of_the_40_stores_without_or_tools()
    {
        var categories = IowaData.Read(IowaData.Stores);

        Assert.Equal((40, 1516), (categories.DistinctBy(skus => skus.Key.Store).Count(), categories.Count));
        Assert.All(
            from skus in categories
            from keepingCost in (double[])[Parameters.Default.KeepingCost, 10]
            let problem = new CategoryProblem([.. skus], Parameters.Default with { KeepingCost = keepingCost })
            from variant in (CategoryProblem[])[problem, BrandProblems.WithEveryBrand(problem)]
            select CategorySolver.Solve(variant, new SolveSettings()),
            solution => Assert.Equal((SolveStatus.Optimal, 0), (solution.Status, solution.Stats.OrToolsSolves)));
    }

    [Fact]
    public void It_settles_the_209_with_a_cap_and_brand_floors_as_well()
    {
        var cases = IowaData.MidSized(IowaData.CapAndBrands);

        Assert.Equal(209, cases.Count);
        Assert.All(cases, known => Assert.Equal(0, CategorySolver.Solve(known.Problem, new()).Stats.OrToolsSolves));
    }
}
