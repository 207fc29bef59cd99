using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Floors, caps and shares for each brand, which have shortcuts of their own.</summary>
public class BrandRuleTests
{
    [Theory]
    [InlineData(SolveMethod.Auto, 2000)]
    [InlineData(SolveMethod.CpSat, 300)]
    public void Floors_and_caps_equal_brute_force(SolveMethod method, int cases) =>
        Assert.Empty(Exactness.FaultsOf(method, cases, BrandProblems.Counts));

    [Theory]
    [InlineData(SolveMethod.Auto, 600)]
    [InlineData(SolveMethod.CpSat, 400)]
    [InlineData(SolveMethod.PaperMilp, 30)]
    public void Shares_equal_brute_force(SolveMethod method, int cases) =>
        Assert.Empty(Exactness.FaultsOf(method, cases, BrandProblems.Shares));

    [Fact]
    public void Larger_categories_equal_a_table_of_all_counts_and_volumes() => Assert.All(
        Enumerable.Range(0, 600),
        seed => Assert.Null(Exactness.FaultOf(WholeUnitBrands.Draw(seed), TestRunner.Exact, WholeUnitBrands.Optimum)));

    [Fact]
    public void A_share_for_each_brand_takes_terms_for_the_skus_and_not_for_their_product_with_the_brands()
    {
        var problem = Families.Shares(10_000, brands: 950, seed: 0);
        var shares = (LimitRule)problem.Rules[0] with { MinShare = 0.0001 };

        var (rows, _) = RuleRows.Of(problem with { Rules = [shares] }, CancellationToken.None);

        Assert.Equal((2 * 950, 2 * 10_000), (rows.Length, rows.Sum(row => row.Terms.Length)));
        Assert.Equal(10_000, Assert.Single(rows.Select(row => row.Total).Distinct())!.Terms.Length);
    }
}
