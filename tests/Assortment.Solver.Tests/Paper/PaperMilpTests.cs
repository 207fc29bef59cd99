using Assortment.Solver.Chains;
using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Paper;

/// <summary>The MILP by itself, without the search that checks SCIP's answer and would hide a fault in it.</summary>
public class PaperMilpTests
{
    // Where magnitudes differ widely SCIP may be misled, which is why the search has the last word.
    private static readonly int[] UsualSeeds =
        [.. Enumerable.Range(0, 70).Where(seed => !RandomChains.SpansMagnitudes(seed))];

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Finds_the_best_list_among_those_that_sell(bool withRules, bool isLoyal) =>
        Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var problem = withRules ? RandomProblems.WithRules(seed, 7) : RandomProblems.Awkward(seed, 7);
        problem = isLoyal ? problem.WithLoyalty(seed) : problem;
        var expected = BruteForce.AllowedLists(problem)
            .Where(keep => Sells(problem, keep))
            .Max(keep => (double?)BruteForce.Profit(problem, keep));

        var found = Solve(problem);

        Assert.Equal(expected is null, found is null);
        Assert.Equal(expected ?? 0, found ?? 0, tolerance: 1e-5 * Gap.ScaleOf(problem));
    });

    [Fact]
    public void Finds_the_best_range_among_those_that_sell_in_every_store() => Assert.All(UsualSeeds, seed =>
    {
        var range = new RangeProblem(RandomChains.Awkward(seed, storeCount: 3), [0, 1, 2]).Problem;
        var expected = BruteForce.AllowedLists(range)
            .Where(keep => range.Followers.All(store => Sells(store.Problem, store.ListIn(keep))))
            .Max(keep => (double?)BruteForce.Profit(range, keep));

        var found = Solve(range);

        Assert.Equal(expected is null, found is null);
        Assert.Equal(expected ?? 0, found ?? 0, tolerance: 1e-5 * Gap.ScaleOf(range));
    });

    [Fact]
    public void Counts_the_pairs_of_skus_that_sell_in_one_group()
    {
        var problem = Tiny.Of([1, 2, 3, 0, 5], [1, 1, 1, 1, 1], Parameters.Default).WithLoyalty(
            Loyalty.To(0.3, ["a", "a", "a", "a", "b"]), Loyalty.To(0.3, ["x", "y", "x", "y", "y"]));

        Assert.Equal(3 + 2, MilpSize.PairsOf(problem));
    }

    [Fact]
    public void Proposition_2_fixes_skus_only_where_it_holds()
    {
        var problem = Tiny.Of([10, 10, 1], [5, 5, 0.5], new Parameters(0.42, 1, 0.8));
        static int FixedIn(CategoryProblem problem) =>
            CategorySolver.Solve(problem, new() { Method = SolveMethod.PaperMilp }).Stats.SkusFixedByPresolve;

        Assert.Equal(2, FixedIn(problem));
        Assert.Equal(0, FixedIn(problem with { Parameters = new Parameters(0.42, 1, 0) }));
        Assert.Equal(0, FixedIn(problem with { Skus = problem.Skus.Add(new Sku("loss", 1, -1)) }));
        Assert.Equal(0, FixedIn(problem with { Rules = [new DependencyRule("needs", 0, 2)] }));
    }

    // A store in which nothing can sell has no ratio to write.
    private static bool Sells(CategoryProblem store, bool[] keep) =>
        store.Skus.All(sku => sku.Units == 0) || store.Skus.Where((_, sku) => keep[sku]).Any(sku => sku.Units > 0);

    private static double? Solve(CategoryProblem problem) =>
        PaperMilp.Solve(problem, "SCIP", relativeGap: 0, new Effort(default, default)) is ({ } list, true)
            ? BruteForce.Profit(problem, list)
            : null;
}
