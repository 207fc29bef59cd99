using System.Collections.Concurrent;
using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Sensitivity;

public class SweepTests
{
    private static readonly StoreProblem FourSkus = new([Tiny.FourSkus]);

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public Task Each_point_equals_a_separate_solve(double gap) => Cases.ForSeedsAsync(60, async seed =>
    {
        var sweep = new Sweep(Cases.Store(seed), RandomAxes(seed));

        var points = await RunAsync(sweep, TestRunner.Threaded(), new SolveSettings { RelativeGap = gap });

        foreach (var outcome in points.SelectMany(point => point.Solution.Categories))
        {
            Cases.AssertProven(outcome.Problem, outcome.Solution, gap);
            Assert.Equal(outcome.Solution.Status == SolveStatus.Infeasible, outcome.Conflict is not null);
        }
    });

    [Fact]
    public Task Solves_that_time_out_imply_nothing_false() => Cases.ForSeedsAsync(60, async seed =>
    {
        var points = await RunAsync(new Sweep(Cases.Store(seed), RandomAxes(seed)), TestRunner.Unreliable(seed));

        Assert.All(
            points.SelectMany(point => point.Solution.Categories),
            outcome => Cases.AssertTruthful(outcome.Problem, outcome.Solution));
    });

    [Fact]
    public Task Each_point_splits_the_cap_as_brute_force_does() => Cases.ForSeedsAsync(60, async seed =>
    {
        var store = Cases.Store(seed, maxSkus: 5);
        var cap = store.Categories.Sum(category => category.Skus.Length) * 2 / 3;
        var sweep = new Sweep(store with { MaxSkus = cap }, RandomAxes(seed));

        foreach (var point in await RunAsync(sweep, new TestRunner()))
        {
            var oracle = CapOracle.ByBruteForce(new([.. point.Solution.Categories.Select(outcome => outcome.Problem)]));
            oracle.AssertTruthful(cap, point.Solution);
            var isFeasible = cap >= oracle.SmallestCap
                && point.Solution.Categories.All(outcome => BruteForce.AllowedLists(outcome.Problem).Any());
            Assert.Equal(isFeasible ? SolveStatus.Optimal : SolveStatus.Infeasible, point.Solution.Status);
        }
    });

    [Theory]
    [InlineData(Parameter.KeepingCost, 20)]
    [InlineData(Parameter.SubstitutionRatio, 1)]
    public Task The_optimum_is_convex_in(Parameter parameter, double max) => Cases.ForSeedsAsync(20, async seed =>
    {
        var optima = await OptimaAsync(seed, Steps(parameter, max, 41));

        Assert.All(
            optima.Zip(optima.Skip(1), optima.Skip(2)), z => Cases.AssertAtMost(2 * z.Second, z.First + z.Third));
    });

    [Fact]
    public Task The_optimum_never_rises_with_d() => Cases.ForSeedsAsync(20, async seed =>
    {
        var optima = await OptimaAsync(seed, Steps(Parameter.MinConservationRatio, 1, 41));

        Assert.All(optima.Zip(optima.Skip(1)), z => Cases.AssertAtMost(z.Second, z.First));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(6)]
    public async Task Points_come_in_grid_order_from_the_start_index(int start)
    {
        Axis[] axes = [new(Parameter.KeepingCost, [2, 1]), new(Parameter.SubstitutionRatio, [0, 0.5, 1])];
        Parameters[] grid =
            [new(0, 2, 0.6), new(0.5, 2, 0.6), new(1, 2, 0.6), new(0, 1, 0.6), new(0.5, 1, 0.6), new(1, 1, 0.6)];

        var points = await RunAsync(new Sweep(FourSkus, [.. axes]) { StartIndex = start }, TestRunner.Threaded());

        Assert.Equal(
            grid.Select((parameters, index) => (index, 6, parameters)).Skip(start),
            points.Select(point => (point.Index, point.Total, point.Solution.Categories[0].Problem.Parameters)));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public async Task Most_of_a_fine_grid_needs_no_solve(int? cap)
    {
        var runner = new TestRunner();
        ImmutableArray<Axis> axes = [.. Enum.GetValues<Parameter>().Select(parameter => Steps(parameter, 0.8, 20))];

        var points = await RunAsync(new Sweep(FourSkus with { MaxSkus = cap }, axes), runner);

        Assert.Equal(8000, points.Count);
        var oneByOne = new TestRunner();
        foreach (var point in points)
        {
            var store = new StoreProblem([point.Solution.Categories[0].Problem]) { MaxSkus = cap };
            await RunAsync(new Sweep(store, []), oneByOne);
        }

        Assert.InRange(runner.Solves, 1, oneByOne.Solves / 10);
    }

    [Fact]
    public async Task A_huge_grid_is_solved_only_as_far_as_it_is_read()
    {
        var runner = TestRunner.Threaded();
        var sweep = new Sweep(FourSkus, [.. Enum.GetValues<Parameter>().Select(swept => Steps(swept, 1, 1000))]);

        var points = await sweep.RunAsync(TestRunner.Exact, runner, 2).Take(10).ToListAsync();

        Assert.Equal(1_000_000_000, points[9].Total);
        Assert.InRange(runner.Solves, 1, 40);
    }

    [Fact]
    public async Task A_point_arrives_while_later_ones_run_and_leaving_stops_them()
    {
        var tokens = new ConcurrentBag<CancellationToken>();
        var secondStarted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var runner = new TestRunner
        {
            Gate = (problem, _, token) =>
            {
                tokens.Add(token);
                if (problem.Parameters.KeepingCost == 0)
                {
                    return secondStarted.Task;
                }

                secondStarted.TrySetResult();
                return Task.Delay(Timeout.Infinite, token);
            },
        };
        var points = new Sweep(FourSkus, [Steps(Parameter.KeepingCost, 9, 10)]).RunAsync(TestRunner.Exact, runner, 2);

        var first = await points.FirstAsync().AsTask().WaitAsync(TestRunner.Patience);

        Assert.Equal(0, first.Index);
        Assert.All(tokens, token => Assert.True(token.IsCancellationRequested));
    }

    [Fact]
    public async Task Each_point_has_its_own_time_limit()
    {
        var deadlines = new List<Deadline>();
        var runner = new TestRunner { Gate = async (_, settings, _) => deadlines.Add(settings.Deadline) };
        var sweep = new Sweep(FourSkus, [Steps(Parameter.KeepingCost, 9, 2)]) { TimeLimit = TimeSpan.FromDays(2) };

        await RunAsync(sweep, runner);

        Assert.Equal(2, deadlines.Distinct().Count());
        Assert.All(deadlines, deadline => Assert.InRange(deadline.Remaining.TotalDays, 1, 2));
    }

    private static ValueTask<List<SweepPoint>> RunAsync(
        Sweep sweep, TestRunner runner, SolveSettings? settings = null) =>
        sweep.RunAsync(settings ?? TestRunner.Exact, runner, parallelism: 2).ToListAsync();

    private static async Task<List<double>> OptimaAsync(int seed, Axis axis)
    {
        var points = await RunAsync(new Sweep(new([Cases.Realistic(seed, 25)]), [axis]), new TestRunner());
        return points.ConvertAll(point => point.Solution.Metrics.Objective);
    }

    private static Axis Steps(Parameter parameter, double max, int count) =>
        new(parameter, [.. Enumerable.Range(0, count).Select(step => max * step / (count - 1))]);

    /// <summary>Rising, falling and shuffled axes, some with a value twice.</summary>
    private static ImmutableArray<Axis> RandomAxes(int seed)
    {
        var random = new Random(seed);
        var parameters = Enum.GetValues<Parameter>();
        random.Shuffle(parameters);
        return [.. parameters.Take(random.Next(1, 4)).Select(parameter =>
        {
            var unit = parameter == Parameter.KeepingCost ? 2 : 0.1;
            var values = Enumerable.Range(0, random.Next(1, 6)).Select(_ => unit * random.Next(11)).ToList();
            var ordered = random.OneOf<IEnumerable<double>>(values, values.Order(), values.OrderDescending());
            return new Axis(parameter, [.. ordered]);
        })];
    }
}
