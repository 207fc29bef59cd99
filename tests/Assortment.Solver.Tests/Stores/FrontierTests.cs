using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;

namespace Assortment.Solver.Tests.Stores;

public class FrontierTests
{
    [Fact]
    public Task Gives_the_best_list_for_each_count_that_has_one() => Cases.ForSeedsAsync(150, async seed =>
    {
        var store = Cases.Store(seed);

        var points = await Frontier.TraceAsync(store, TestRunner.Exact, TestRunner.Threaded(), 2).ToListAsync();

        Assert.Equal(CountsWithLists(store), points.Select(point => (point.Category, point.KeptCount)));
        Assert.All(points, point => Cases.AssertProven(ProblemOf(point, store), point.Solution));
    });

    [Fact]
    public Task A_count_that_times_out_is_reported_and_not_left_out() => Cases.ForSeedsAsync(150, async seed =>
    {
        var store = Cases.Store(seed);

        var points = await Frontier.TraceAsync(store, TestRunner.Exact, TestRunner.Unreliable(seed), 1).ToListAsync();

        Assert.Empty(CountsWithLists(store).Except(points.Select(point => (point.Category, point.KeptCount))));
        Assert.All(points, point => Cases.AssertTruthful(ProblemOf(point, store), point.Solution));
    });

    [Fact]
    public async Task A_failing_solve_reaches_the_reader()
    {
        var runner = new TestRunner { Gate = (_, _, _) => throw new IOException() };

        var points = Frontier.TraceAsync(Cases.Store(1), new SolveSettings(), runner, 2);

        await Assert.ThrowsAsync<IOException>(async () => await points.ToListAsync());
    }

    private static IEnumerable<(int, int)> CountsWithLists(StoreProblem store) => store.Categories
        .SelectMany((problem, index) => CapOracle.FrontierOf(problem).Select(point => (index, point.Count)));

    private static CategoryProblem ProblemOf(FrontierPoint point, StoreProblem store) =>
        store.Categories[point.Category] with { KeptCount = CountRange.Exactly(point.KeptCount) };
}
