using System.Threading.Channels;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Stores;

public class StoreSolverTests
{
    private static readonly StoreProblem TwoCategories = new([Tiny.FourSkus, Cases.Realistic(1, 6)]);

    [Fact]
    public Task Sums_the_categories_and_takes_the_weakest_status() => Cases.ForSeedsAsync(100, async seed =>
    {
        var store = Cases.Store(seed);

        var solution = await StoreSolver.SolveAsync(store, TestRunner.Exact, TestRunner.Threaded());

        var optima = store.Categories.Select(BruteForce.Optimum).ToList();
        Assert.Equal(store.Categories, solution.Categories.Select(outcome => outcome.Problem));
        Assert.Equal(optima.Contains(null) ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
        Assert.All(
            solution.Categories, outcome => Assert.Equal(optima[outcome.Index] is null, outcome.Conflict is not null));
        Cases.AssertClose(optima.Sum(), solution.Metrics.Objective);
        Cases.AssertClose(optima.Contains(null) ? null : optima.Sum(), solution.Bound);
    });

    [Fact]
    public async Task Completes_synchronously_when_the_runner_does()
    {
        var solving = StoreSolver.SolveAsync(TwoCategories, TestRunner.Exact, new TestRunner());

        Assert.True(solving.IsCompletedSuccessfully);
        Assert.Equal(SolveStatus.Optimal, (await solving).Status);
    }

    [Fact]
    public async Task A_slow_category_holds_up_no_other_result()
    {
        var release = new TaskCompletionSource();
        var observer = new Observer(new TestRunner { Gate = (_, _, _) => release.Task }, new TestRunner());

        var solving = StoreSolver.SolveAsync(TwoCategories, TestRunner.Exact, new TestRunner(), observer);

        Assert.Equal(1, await observer.NextAsync());
        release.SetResult();
        Assert.Equal(0, await observer.NextAsync());
        Assert.Equal([0, 1], (await solving).Categories.Select(outcome => outcome.Index));
    }

    [Fact]
    public async Task Under_a_cap_each_category_is_reported_once_and_shows_no_progress()
    {
        var watched = new TestRunner();
        var observer = new Observer(watched, watched);

        await StoreSolver.SolveAsync(TwoCategories with { MaxSkus = 6 }, TestRunner.Exact, new TestRunner(), observer);

        Assert.Equal((2, 0), (observer.Unread, watched.Solves));
        Assert.Equal((0, 1), (await observer.NextAsync(), await observer.NextAsync()));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(6)]
    public async Task Cancelling_ends_the_solve(int? cap)
    {
        using var cancellation = new CancellationTokenSource();
        var runner = new TestRunner { Gate = (_, _, token) => Task.Delay(Timeout.Infinite, token) };
        var solving = StoreSolver.SolveAsync(
            TwoCategories with { MaxSkus = cap }, TestRunner.Exact, runner, cancellationToken: cancellation.Token);

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => solving.AsTask().WaitAsync(TestRunner.Patience));
    }

    private sealed class Observer(params ISolveRunner[] runners) : IStoreObserver
    {
        private readonly Channel<int> reported = Channel.CreateUnbounded<int>();

        public int Unread => reported.Reader.Count;

        public ISolveRunner RunnerFor(int category) => runners[category];

        public void OnResult(CategoryOutcome outcome) => reported.Writer.TryWrite(outcome.Index);

        public Task<int> NextAsync() => reported.Reader.ReadAsync().AsTask().WaitAsync(TestRunner.Patience);
    }
}
