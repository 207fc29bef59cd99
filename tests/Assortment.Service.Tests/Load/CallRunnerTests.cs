using Assortment.Server.Scheduling;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using SolveStatus = Assortment.Solver.Solving.SolveStatus;

namespace Assortment.Service.Tests.Load;

public sealed class CallRunnerTests
{
    [Theory]
    [InlineData(82, 95, 80, 90)]
    [InlineData(80, 90, 82, 95)]
    public async Task Attempts_that_all_time_out_give_the_best_list_and_the_tightest_bound(
        double firstObjective, double firstBound, double secondObjective, double secondBound)
    {
        using var scheduler = new SolveScheduler(new() { SolverThreads = 1 });
        using var blocker = new ManualResetEventSlim();
        var isBlocking = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var blocked = Solve(scheduler, () =>
        {
            isBlocking.SetResult();
            blocker.Wait();
            return TimedOut(0, 1);
        });
        await isBlocking.Task.Soon();
        var attempts = new Queue<Solution>(
        [
            TimedOut(firstObjective, firstBound),
            TimedOut(secondObjective, secondBound),
            new() { Status = SolveStatus.NotFound, Bound = 99 },
        ]);

        var solving = Solve(scheduler, attempts.Dequeue);
        await Wait.UntilAsync(() => attempts.Count == 1);
        blocker.Set();

        var solution = await solving.Soon();
        await blocked.Soon();
        Assert.Equal((SolveStatus.Feasible, 82, 90), (solution.Status, solution.Metrics.Objective, solution.Bound));
        Assert.Equal(8 / 82.0, solution.Gap);
    }

    [Fact]
    public async Task A_solve_that_throws_fails_alone_and_frees_its_thread()
    {
        using var scheduler = new SolveScheduler(new() { SolverThreads = 1 });

        await Assert.ThrowsAsync<ArithmeticException>(() => Solve(scheduler, () => throw new ArithmeticException()));

        // Only the long lane's time-out is final.
        Assert.Equal(SolveStatus.Feasible, (await Solve(scheduler, () => TimedOut(1, 2)).Soon()).Status);
    }

    [Theory]
    [InlineData(true, 1, 2)]
    [InlineData(false, 1, 1)]
    [InlineData(true, 0.1, 2)]
    public async Task A_proof_after_the_paper_MILP_was_cut_off_gives_way_to_a_whole_run(
        bool finishes, double shareOfSlice, double expected)
    {
        using var scheduler = new SolveScheduler(new() { SolverThreads = 1 });
        using var blocker = new ManualResetEventSlim();
        var blocked = scheduler.RunAsync(new(), Lane.Long, _ =>
        {
            blocker.Wait();
            return TimedOut(0, 1);
        }, Deadline.Never, default);
        var solver = new Scripted(settings =>
        {
            if (settings.Deadline == Deadline.Never)
            {
                return TimedOut(2, 3) with { Status = finishes ? SolveStatus.Optimal : SolveStatus.Feasible };
            }

            var cut = Deadline.After(shareOfSlice * Lane.Medium.Slice());
            SpinWait.SpinUntil(() => cut.HasPassed);
            blocker.Set();
            return TimedOut(1, 1) with { Status = SolveStatus.Optimal };
        });

        var solution = await new CallRunner(solver, scheduler, 1)
            .SolveAsync(Tiny.FourSkus, new() { Method = SolveMethod.PaperMilp }, default).AsTask().Soon();

        await blocked.Soon();
        Assert.Equal((SolveStatus.Optimal, expected), (solution.Status, solution.Metrics.Objective));
    }

    [Fact]
    public async Task Any_work_of_a_call_can_have_a_solver_thread()
    {
        using var scheduler = new SolveScheduler(new() { SolverThreads = 1 });

        var done = await scheduler.RunAsync(new(), Lane.Long, _ => Thread.CurrentThread.Name, Deadline.Never, default);

        Assert.Equal((Lane.Long, "Solver"), done);
    }

    private static Solution TimedOut(double objective, double bound) =>
        new() { Status = SolveStatus.Feasible, Metrics = new() { Objective = objective }, Bound = bound };

    private static Task<Solution> Solve(SolveScheduler scheduler, Func<Solution> attempt) =>
        new CallRunner(new Scripted(_ => attempt()), scheduler, 1)
            .SolveAsync(Tiny.FourSkus, new(), default).AsTask();

    private sealed class Scripted(Func<SolveSettings, Solution> attempt) : ICategorySolver
    {
        public Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings) => null;

        public Solution Solve(
            CategoryProblem problem,
            SolveSettings settings,
            Action<SolveProgress>? onProgress,
            CancellationToken cancellationToken) => attempt(settings);
    }
}
