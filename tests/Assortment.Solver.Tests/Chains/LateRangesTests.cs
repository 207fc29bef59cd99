using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Chains;

/// <summary>Searches for a grouping that run out of time.</summary>
public class LateRangesTests
{
    [Fact]
    public void With_no_time_there_is_still_a_range_and_a_true_bound()
    {
        var category = RandomChains.Typical(seed: 2, storeCount: 12) with { MaxRanges = 3 };

        var solution = InlineRunner.Solve(category, new() { Deadline = Deadline.After(TimeSpan.Zero) });

        Assert.Equal((SolveStatus.Feasible, true), (solution.Status, solution.RanOutOfTime));
        Assert.Equal(12, solution.Ranges.Sum(range => range.Stores.Length));
        Assert.InRange(
            InlineRunner.Solve(category).Metrics.Objective, solution.Metrics.Objective, solution.Bound!.Value);
    }

    [Fact]
    public async Task Whenever_time_runs_out_the_best_grouping_so_far_stays_with_a_true_bound()
    {
        const int StoreCount = 10;
        var category = RandomChains.Typical(seed: 3, StoreCount) with { MaxRanges = 3 };
        var oneRange = InlineRunner.Solve(category with { MaxRanges = 1 }).Metrics.Objective;
        var unhurried = new LateRunner(solvesInTime: int.MaxValue);
        var best = await ChainSolver.SolveAsync(category, new(), unhurried);

        // Each store is solved by itself first, and one range for all comes next.
        for (var solvesInTime = StoreCount + 1; solvesInTime < unhurried.Solves; solvesInTime++)
        {
            var steps = new List<SolveProgress>();

            var solution = await ChainSolver.SolveAsync(category, new(), new LateRunner(solvesInTime), steps.Add);

            Assert.Equal(SolveStatus.Feasible, solution.Status);
            Assert.Equal(StoreCount, solution.Ranges.Sum(range => range.Stores.Length));
            Assert.Equal(oneRange, steps[0].Objective!.Value, 1e-6);
            Assert.All(steps, step => Assert.True(solution.Metrics.Objective >= step.Objective - 1e-6));
            Assert.True(solution.Bound >= best.Metrics.Objective);
        }

        Assert.InRange(unhurried.Solves, 2 * StoreCount, int.MaxValue);
    }

    /// <summary>After so many solves, each starts with its deadline past.</summary>
    private sealed class LateRunner(int solvesInTime) : IChainRunner
    {
        private readonly InlineRunner inner = new();

        public int Solves { get; private set; }

        public ValueTask<Solution> SolveAsync(
            CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken)
        {
            Solves++;
            var deadline = Solves > solvesInTime ? Deadline.After(TimeSpan.Zero) : settings.Deadline;
            return inner.SolveAsync(problem, settings with { Deadline = deadline }, cancellationToken);
        }

        public ISolveRunner Reporting(Action<SolveProgress> onProgress) => this;

        public ValueTask RunAsync(Action work, CancellationToken cancellationToken) =>
            inner.RunAsync(work, cancellationToken);
    }
}
