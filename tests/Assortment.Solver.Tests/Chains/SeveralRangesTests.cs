using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Chains;

public class SeveralRangesTests
{
    private static readonly Parameters NoFloor = new(0.42, 1, 0);

    [Theory]
    [InlineData(SolveMethod.Auto, 300)]
    [InlineData(SolveMethod.CpSat, 40)]
    [InlineData(SolveMethod.PaperMilp, 20)]
    public void The_grouping_of_a_few_stores_is_proven(SolveMethod method, int cases) =>
        Assert.All(Enumerable.Range(0, cases), seed =>
    {
        var category = RandomChains.Awkward(seed, storeCount: 4, maxRanges: 2 + seed % 4);
        var oracle = new ChainOracle(category);

        var solution = InlineRunner.Solve(category, new() { Method = method });

        Assert.Null(oracle.FaultOf(solution, SolveSettings.DefaultRelativeGap));
        Assert.Equal(oracle.Optimum() is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
    });

    [Fact]
    public void With_more_stores_the_bound_and_each_range_hold_against_brute_force()
    {
        var statuses = new HashSet<SolveStatus>();
        for (var seed = 0; seed < 12; seed++)
        {
            var category = RandomChains.Awkward(seed, AllGroupings.MaxStores + 1, maxRanges: 2);
            var oracle = new ChainOracle(category);

            var solution = InlineRunner.Solve(category);

            statuses.Add(solution.Status);
            Assert.Null(oracle.FaultOf(solution, SolveSettings.DefaultRelativeGap));
            Assert.Equal(oracle.Optimum() is null, solution.Status == SolveStatus.Infeasible);
            Assert.Equal(oracle.Optimum() is null, solution.Ranges.IsEmpty);
            Assert.False(solution.RanOutOfTime);
        }

        Assert.Superset(new HashSet<SolveStatus> { SolveStatus.Feasible, SolveStatus.Infeasible }, statuses);
    }

    [Fact]
    public void More_ranges_never_earn_less_up_to_a_list_for_each_store_and_the_same_on_every_run()
    {
        var category = RandomChains.Typical(seed: 1, storeCount: 12);
        var progress = new List<SolveProgress>();

        var solutions = ((int[])[1, 2, 3, 7, 8, 12])
            .Select(count => InlineRunner.Solve(category with { MaxRanges = count })).ToList();
        var again = InlineRunner.Solve(category with { MaxRanges = 3 }, onProgress: progress.Add);

        Assert.All(solutions.Zip(solutions.Skip(1)), pair =>
            Assert.True(pair.First.Metrics.Objective <= pair.Second.Metrics.Objective));
        Assert.Equal(SolveStatus.Optimal, solutions[^1].Status);
        Assert.Equal(solutions[^1].SeparateObjective!.Value, solutions[^1].Metrics.Objective, 1e-6);
        Assert.Equal(ListsOf(solutions[2]), ListsOf(again));
        Assert.Equal(solutions[..3].Select(solution => Math.Round(solution.Metrics.Objective, 6)),
            progress.Select(step => Math.Round(step.Objective!.Value, 6)));
    }

    [Fact]
    public void Stores_that_clash_get_different_ranges_however_many_stores_there_are()
    {
        var category = Among20(OneRangeTests.Listed(1, Listing.MustKeep), OneRangeTests.Listed(1, Listing.MustDelist));

        var solution = InlineRunner.Solve(category with { MaxRanges = 2 });

        Assert.Equal(SolveStatus.Infeasible, InlineRunner.Solve(category).Status);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Contains(solution.Ranges, range => range.Stores is [{ Index: 18 }]);
    }

    [Fact]
    public void Three_stores_that_all_clash_are_proven_to_need_three_ranges()
    {
        CategoryProblem Only(int kept) => new(
            [.. Tiny.FourSkus.Skus.Select(
                (sku, index) => sku with { Listing = index == kept ? Listing.MustKeep : Listing.MustDelist })],
            NoFloor);
        var free = Tiny.FourSkus with { Parameters = NoFloor };
        var category = RandomChains.Of([.. Enumerable.Repeat(free, 17), Only(0), Only(1), Only(2)]);

        var (conflict, stores) = InlineRunner.Solve(category with { MaxRanges = 2 }).Conflict!;

        Assert.Equal(["s17", "s18", "s19"], stores);
        Assert.StartsWith(
            "Stores 's17', 's18' and 's19' cannot share 2 ranges.", conflict.Description, StringComparison.Ordinal);
        Assert.Equal(3, InlineRunner.Solve(category with { MaxRanges = 3 }).Ranges.Length);
    }

    [Theory]
    [InlineData(0, 1e-6)]
    [InlineData(1, 0.02)]
    public void Stores_that_agree_share_a_range_even_if_each_could_have_its_own(double rangeCost, double gap)
    {
        var category = RandomChains.Of(Enumerable.Repeat(Tiny.Of([100, 100], [2, 2], NoFloor), 9));

        var solution =
            InlineRunner.Solve(category with { MaxRanges = 9, RangeCost = rangeCost }, new() { RelativeGap = gap });

        Assert.Equal(9 * 398 - 2 * rangeCost, Assert.Single(solution.Ranges).Solution.Metrics.Objective);
    }

    [Fact]
    public void Stores_that_clash_only_through_a_rule_of_the_range_are_parted_too()
    {
        var category = RandomChains.Of([With(Listing.MustKeep, Listing.Free), With(Listing.Free, Listing.MustDelist),
            .. Enumerable.Repeat(With(Listing.Free, Listing.Free), 7)]);

        Assert.All(
            (Rule[])[new AllOrNoneRule("both", [0, 1]), new DependencyRule("needs", 0, 1)],
            rule => Assert.Equal(2, InlineRunner.Solve(category with { MaxRanges = 2, Rules = [rule] }).Ranges.Length));
    }

    [Fact]
    public void A_floor_that_a_small_store_cannot_meet_alone_is_not_blamed_for_a_clash_of_others()
    {
        var small = new CategoryProblem([new Sku("own", 1, 1)], NoFloor);
        var category = RandomChains.Of(
            small,
            With(Listing.MustKeep, Listing.MustKeep, Listing.Free),
            With(Listing.MustDelist, Listing.Free, Listing.Free),
            With(Listing.MustKeep, Listing.MustDelist, Listing.Free));

        var (conflict, stores) = InlineRunner.Solve(category with { MaxRanges = 2, Rules = [AtLeast(2, 4)] }).Conflict!;

        Assert.Equal(["s1", "s2", "s3"], stores);
        Assert.Empty(conflict.RuleIds);
    }

    [Fact]
    public void A_floor_beyond_all_the_products_is_infeasible_for_any_number_of_stores_and_ranges()
    {
        var category = Among20() with { MaxRanges = 2, Rules = [AtLeast(5, 4)] };

        Assert.Equal(["floor"], InlineRunner.Solve(category).Conflict!.Requirements.RuleIds);
    }

    [Fact]
    public void A_floor_that_only_the_listings_break_names_everything_and_does_not_claim_to_be_minimal()
    {
        var category = RandomChains.Of(With(Listing.MustDelist, Listing.Free), With(Listing.Free, Listing.Free));

        var (conflict, stores) = InlineRunner.Solve(category with { MaxRanges = 2, Rules = [AtLeast(2, 2)] }).Conflict!;

        Assert.Equal(["s0", "s1"], stores);
        Assert.Equal(("floor", "sku0", false), (conflict.RuleIds.Single(), conflict.SkuIds.Single(), conflict.Minimal));
    }

    private static CategoryProblem With(params Listing[] listings) =>
        new([.. listings.Select((listing, index) => new Sku($"sku{index}", 5, 2) { Listing = listing })], NoFloor);

    private static LimitRule AtLeast(int min, int productCount) =>
        new("floor", [.. Enumerable.Range(0, productCount)], Measure.SkuCount) { Min = min };

    private static ChainCategory Among20(params CategoryProblem[] last) =>
        RandomChains.Of([.. Enumerable.Repeat(Tiny.FourSkus, 20 - last.Length), .. last]);

    private static string[] ListsOf(ChainSolution solution) =>
    [
        .. solution.Ranges.Select(range =>
            $"{string.Join(' ', range.Stores.Select(store => store.Index))}: {string.Join(' ', range.Solution.Keep)}"),
    ];
}
