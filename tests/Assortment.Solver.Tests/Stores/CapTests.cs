using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Stores;

public class CapTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public Task Every_cap_is_split_as_by_brute_force(double gap) => Cases.ForSeedsAsync(120, async seed =>
    {
        var store = Cases.Store(seed);
        var oracle = CapOracle.ByBruteForce(store);
        for (var cap = 0; cap <= store.Categories.Sum(category => category.Skus.Length); cap++)
        {
            var solution = await SolveAsync(store, cap, new SolveSettings { RelativeGap = gap }, new TestRunner());

            oracle.AssertTruthful(cap, solution, gap);
            Assert.Equal(cap < oracle.SmallestCap ? oracle.SmallestCap : null, solution.SmallestCap);
            Assert.All(solution.Categories, outcome => Assert.Equal(
                outcome.Conflict is null ? SolveStatus.Optimal : SolveStatus.Infeasible, outcome.Solution.Status));
        }
    });

    [Theory]
    [InlineData(SolveMethod.Auto, 1500)]
    [InlineData(SolveMethod.PaperMilp, 150)]
    public Task With_no_time_limit_a_cap_is_proven_across_magnitudes(SolveMethod method, int seeds) =>
        Cases.ForSeedsAsync(seeds, async seed =>
        {
            var store = new StoreProblem([.. Enumerable.Range(0, 1 + seed % 3)
                .Select(index => RandomProblems.AcrossMagnitudes(3 * seed + index, withRules: seed % 2 == 0, 5))]);
            var cap = new Random(seed).Next(1 + store.Categories.Sum(category => category.Skus.Length));

            var solution = await SolveAsync(store, cap, TestRunner.Exact with { Method = method }, new TestRunner());

            Assert.All(solution.Categories, outcome => Assert.Equal(
                outcome.Conflict is null ? SolveStatus.Optimal : SolveStatus.Infeasible, outcome.Solution.Status));
        });

    [Fact]
    public Task Solves_that_time_out_leave_statuses_and_bounds_true() => Cases.ForSeedsAsync(400, async seed =>
    {
        var store = Cases.Store(seed);
        var oracle = CapOracle.ByBruteForce(store);
        var cap = Math.Max(0, oracle.SmallestCap + seed % 5 - 1);

        oracle.AssertTruthful(cap, await SolveAsync(store, cap, TestRunner.Exact, TestRunner.Unreliable(seed)));
    });

    [Fact]
    public Task The_split_is_the_same_on_any_threads() => Cases.ForSeedsAsync(20, async seed =>
    {
        var twin = Cases.Realistic(seed, 20);
        var store = new StoreProblem([twin, twin, twin]);

        var inOrder = await SolveAsync(store, 40, new SolveSettings(), new TestRunner());
        var threaded = await SolveAsync(store, 40, new SolveSettings(), TestRunner.Threaded());

        Assert.Equal(
            inOrder.Categories.SelectMany(outcome => outcome.Solution.Keep),
            threaded.Categories.SelectMany(outcome => outcome.Solution.Keep));
    });

    [Fact]
    public async Task Frontiers_with_holes_are_split_as_by_trying_every_count()
    {
        var store = new StoreProblem([.. Enumerable.Range(0, 4).Select(seed => Cases.Realistic(seed, 24) with
        {
            Parameters = new Parameters(0.42, 1, 0.2),
            Rules = seed % 2 == 0 ? [new AllOrNoneRule("range", [.. Enumerable.Range(0, 18)])] : [],
        })]);
        var points = await Frontier.TraceAsync(store, TestRunner.Exact, new TestRunner(), 1).ToListAsync();
        var oracle = new CapOracle(
            points.GroupBy(point => point.Category, point => (point.KeptCount, point.Solution.Metrics.Objective)));

        for (var cap = oracle.SmallestCap; cap < 96; cap += 7)
        {
            var solution = await SolveAsync(store, cap, TestRunner.Exact, new TestRunner());

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Cases.AssertClose(oracle.Optimum(cap), solution.Metrics.Objective);
        }
    }

    [Fact]
    public async Task A_large_store_takes_a_few_solves_per_category()
    {
        var store = new StoreProblem([.. Enumerable.Range(1, 40).Select(seed => Cases.Realistic(seed, 17 * seed))]);
        var runner = new TestRunner();

        var solution = await SolveAsync(store, 7000, new SolveSettings(), runner);

        Assert.Equal((SolveStatus.Optimal, 7000), (solution.Status, solution.Metrics.KeptCount));
        Assert.InRange(runner.Solves, 40, 40 * 25);
    }

    [Fact]
    public async Task With_no_time_at_all_the_lists_still_fit_the_cap()
    {
        var store = new StoreProblem([Cases.Realistic(1, 300), Cases.Realistic(2, 300)]);
        var late = new SolveSettings { Deadline = Deadline.After(TimeSpan.Zero) };

        var hurried = await SolveAsync(store, 300, late, new TestRunner());

        var best = await SolveAsync(store, 300, TestRunner.Exact, new TestRunner());
        Assert.All(hurried.Categories, outcome => Assert.True(outcome.Solution.HasList));
        Assert.InRange(hurried.Metrics.KeptCount, 1, 300);
        Cases.AssertAtMost(best.Metrics.Objective, hurried.Bound);
    }

    [Fact]
    public async Task A_cap_that_is_too_low_gives_the_smallest_that_works()
    {
        var solution = await SolveAsync(new([Tiny.FourSkus, Tiny.FourSkus]), 3, TestRunner.Exact, new TestRunner());

        Assert.Equal((SolveStatus.Infeasible, 4, null), (solution.Status, solution.SmallestCap, solution.Bound));
        Assert.Equal(
            "The categories need at least 4 SKUs together; the store's cap is 3. The smallest cap that works is 4.",
            solution.Conflict?.Description);
        Assert.All(solution.Categories, outcome => Assert.True(outcome.Conflict is { MaxSkus: true, Minimal: true }));
    }

    [Fact]
    public async Task An_infeasible_category_leaves_the_cap_to_the_others()
    {
        var impossible = Tiny.FourSkus with { Rules = [new LimitRule("five", [0, 1], Measure.SkuCount) { Min = 5 }] };

        var solution = await SolveAsync(new([impossible, Tiny.FourSkus]), 2, TestRunner.Exact, new TestRunner());

        Assert.Equal(["five"], solution.Categories[0].Conflict!.RuleIds.AsEnumerable());
        Assert.Equal((SolveStatus.Optimal, 2), (solution.Categories[1].Solution.Status, solution.Metrics.KeptCount));
    }

    private static ValueTask<StoreSolution> SolveAsync(
        StoreProblem store, int cap, SolveSettings settings, TestRunner runner) =>
        StoreSolver.SolveAsync(store with { MaxSkus = cap }, settings, runner);
}
