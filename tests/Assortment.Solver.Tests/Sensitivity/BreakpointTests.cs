using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Sensitivity;

public class BreakpointTests
{
    public static TheoryData<Parameter> AllParameters => [.. Enum.GetValues<Parameter>()];

    [Theory]
    [MemberData(nameof(AllParameters))]
    public Task Stretches_equal_brute_force(Parameter parameter) => Cases.ForSeedsAsync(200, async seed =>
    {
        var request = RandomRequest(seed, parameter);

        var stretches = await request.FindAsync(new SolveSettings(), TestRunner.Threaded(), 2).ToListAsync();

        AssertTruthful(request, stretches);
        Assert.All(stretches, stretch => Assert.Equal(
            Cases.ProvenStatusOf(request.Store.Categories[stretch.Category].With(parameter, stretch.Range.Max)),
            stretch.Status));
        var neighbours = stretches.Zip(stretches.Skip(1)).Where(pair => pair.First.Category == pair.Second.Category);
        foreach (var (lower, upper) in neighbours)
        {
            // No breakpoint is idle: neither list could serve for both stretches.
            var problem = request.Store.Categories[lower.Category];
            Assert.False(Serves(lower, problem.With(parameter, upper.Range.Max)));
            Assert.False(Serves(upper, problem.With(parameter, lower.Range.Min))
                && Serves(upper, problem.With(parameter, lower.Range.Max)));
        }
    });

    [Theory]
    [MemberData(nameof(AllParameters))]
    public Task Solves_that_time_out_prove_no_stretch(Parameter parameter) => Cases.ForSeedsAsync(200, async seed =>
    {
        var request = RandomRequest(seed, parameter);

        var stretches = await request.FindAsync(TestRunner.Exact, TestRunner.Unreliable(seed), 1).ToListAsync();

        AssertTruthful(request, stretches);
    });

    [Theory]
    [MemberData(nameof(AllParameters))]
    public async Task Past_the_deadline_the_range_is_tiled_from_its_two_ends(Parameter parameter)
    {
        var runner = new TestRunner();
        var request = new Breakpoints(new([Cases.Realistic(3, 9)]), parameter, new Interval(0, 1));
        var late = new SolveSettings { Deadline = Deadline.After(TimeSpan.Zero) };

        AssertTruthful(request, await request.FindAsync(late, runner, 1).ToListAsync());
        Assert.Equal(2, runner.Solves);
    }

    [Fact]
    public async Task The_list_changes_where_two_lines_cross()
    {
        var request = new Breakpoints(new([Tiny.FourSkus]), Parameter.KeepingCost, new Interval(0, 1e15));

        var stretches = await request.FindAsync(TestRunner.Exact, new TestRunner(), 1).ToListAsync();

        // All four earn 104 - 4c, three 102.4 - 3c, and two 59 * (1 + 0.42 * 11/19) - 2c.
        Assert.Equal([4, 3, 2], stretches.Select(stretch => stretch.Metrics.KeptCount));
        Assert.Equal(1.6, stretches[0].Range.Max, 1e-9);
        Assert.Equal(102.4 - 59 * (1 + 0.42 * 11 / 19), stretches[1].Range.Max, 1e-9);
    }

    private static Breakpoints RandomRequest(int seed, Parameter parameter)
    {
        var unit = parameter == Parameter.KeepingCost ? 60 : 1;
        var (min, max) = new Random(seed).OneOf((0, 1), (0, 1), (0, 0.5), (0.25, 0.8), (0.5, 1), (0.5, 0.5));
        var store = new StoreProblem([Cases.Category(seed), Cases.Category(seed + 1000, maxSkus: 4)]);
        return new Breakpoints(store, parameter, new Interval(unit * min, unit * max));
    }

    private static bool Serves(Stretch stretch, CategoryProblem problem) => stretch.HasList
        && BruteForce.IsAllowed(problem, stretch.Keep)
        && BruteForce.Profit(problem, stretch.Keep) >= BruteForce.Optimum(problem) - 1e-10;

    private static void AssertTruthful(Breakpoints request, List<Stretch> stretches)
    {
        Assert.Equal(stretches.OrderBy(stretch => stretch.Category), stretches);
        foreach (var (category, problem) in request.Store.Categories.Index())
        {
            var reached = request.Range.Min;
            var own = stretches.FindAll(stretch => stretch.Category == category);
            Assert.NotEmpty(own);
            foreach (var stretch in own)
            {
                var (min, max) = stretch.Range;
                Assert.True(min == reached && min <= max);
                reached = max;
                var isOpenBelow = request.Parameter == Parameter.MinConservationRatio && stretch != own[0];
                double[] values = [isOpenBelow ? Math.Min(min + 1e-8, max) : min, (min + max) / 2, max];
                Assert.All(values, value => AssertHolds(stretch, problem.With(request.Parameter, value)));
                Cases.AssertClose(
                    stretch.HasList ? BruteForce.Profit(problem.With(request.Parameter, min), stretch.Keep) : 0,
                    stretch.Metrics.Objective);
            }

            Assert.Equal(request.Range.Max, reached);
        }
    }

    private static void AssertHolds(Stretch stretch, CategoryProblem problem)
    {
        Assert.True(!stretch.HasList || BruteForce.IsAllowed(problem, stretch.Keep));
        Assert.True(stretch.Status != SolveStatus.Infeasible || BruteForce.Optimum(problem) is null);
        if (stretch.Status == SolveStatus.Optimal)
        {
            Cases.AssertOptimal(problem, stretch.Keep);
        }
    }
}
