using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Every method against brute force, on seeded awkward cases.</summary>
public class BruteForceTests
{
    public static TheoryData<SolveMethod, int> MethodsAndCases => new()
    {
        { SolveMethod.Auto, 4000 },
        { SolveMethod.CpSat, 800 },
        { SolveMethod.PaperMilp, 150 },
    };

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Awkward_categories(SolveMethod method, int cases) =>
        AssertExact(method, cases, seed => RandomProblems.Awkward(seed));

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Categories_with_rules(SolveMethod method, int cases) =>
        AssertExact(method, cases, seed => RandomProblems.WithRules(seed));

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Magnitudes_from_a_millionth_to_a_billion(SolveMethod method, int cases) =>
        AssertExact(method, cases, seed => RandomProblems.AcrossMagnitudes(seed, withRules: seed % 4 < 2));

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Numbers_at_their_limits(SolveMethod method, int cases) =>
        AssertExact(method, cases / 2, RandomProblems.AtTheLimits);

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Ranges_of_the_kept_count(SolveMethod method, int cases) => AssertExact(method, cases, seed =>
    {
        var problem = RandomProblems.Awkward(seed);
        var least = seed / 2 % (problem.Skus.Length + 1);
        return problem with { KeptCount = new CountRange(least, least + seed % 3) };
    });

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Close_calls_that_leave_a_core(SolveMethod method, int cases) =>
        AssertExact(method, cases / 2, seed => RandomProblems.CloseCall(seed, withRules: seed % 3 == 0));

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Loyal_shoppers_in_every_kind_of_category(SolveMethod method, int cases) =>
        AssertExact(method, 2 * cases, RandomLoyalty.AnyKind);

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Loyal_shoppers_under_rules_on_each_brand(SolveMethod method, int cases) => AssertExact(
        method,
        cases / 8,
        seed => (seed % 2 == 0 ? BrandProblems.Counts(seed) : BrandProblems.Shares(seed)).WithLoyalty(seed));

    [Fact]
    public void Larger_categories_against_a_table_of_all_counts_and_volumes() => Assert.All(
        Enumerable.Range(0, 200), seed =>
            Assert.Null(Exactness.FaultOf(WholeUnits.Draw(seed), new(), WholeUnits.Optimum)));

    private static void AssertExact(SolveMethod method, int cases, Func<int, CategoryProblem> problemOf) =>
        Assert.Empty(Exactness.FaultsOf(method, cases, problemOf));
}
