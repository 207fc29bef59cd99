using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Runs the solves of one call: those that take microseconds on the spot, the rest on solver threads.
/// </summary>
internal sealed class CallRunner(ICategorySolver solver, SolveScheduler scheduler, int parallelism) : ISolveRunner
{
    private readonly PoolTurns turns = new(parallelism);
    private readonly CallShare share = new();

    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
        SolveAsync(problem, settings, null, cancellationToken);

    /// <summary>The same runner, passing on the progress of its solves.</summary>
    public ISolveRunner Reporting(Action<SolveProgress> onProgress) => new ReportingRunner(this, onProgress);

    /// <summary>Of two attempts that ran out of time, the better list and the tighter bound.</summary>
    private static Solution Combine(CategoryProblem problem, Solution earlier, Solution later)
    {
        var earlierIsBetter = earlier.HasList
            && (!later.HasList || earlier.Metrics.Objective > later.Metrics.Objective);
        var best = earlierIsBetter ? earlier with { Stats = later.Stats } : later;
        var bound = earlier.Bound < later.Bound ? earlier.Bound : later.Bound;
        return best.HasList && bound is { } known
            ? best with { Bound = known, Gap = Gap.Between(best.Metrics.Objective, known, Gap.ScaleOf(problem)) }
            : best with { Bound = bound };
    }

    private async ValueTask<Solution> SolveAsync(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken)
    {
        await turns;
        cancellationToken.ThrowIfCancellationRequested();
        return solver.TrySolveQuickly(problem, settings)
            ?? await SolveInLanesAsync(problem, settings, onProgress, cancellationToken);
    }

    /// <summary>
    /// A native solve cannot be paused, so one that outlasts its lane starts again in a longer one. The solver is
    /// deterministic: the list does not depend on the lane that finds it.
    /// </summary>
    private async Task<Solution> SolveInLanesAsync(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken)
    {
        Solution Attempt(TimeSpan slice) => solver.Solve(
            problem,
            settings with { Deadline = Deadline.Earliest(settings.Deadline, Deadline.After(slice)) },
            onProgress,
            cancellationToken);

        Solution? best = null;
        var shortest = Lanes.ShortestFor(problem, settings);
        while (await scheduler.RunAsync(share, shortest, Attempt, settings.Deadline, cancellationToken)
            is var (lane, solution))
        {
            if (solution.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            {
                return solution;
            }

            best = best is null ? solution : Combine(problem, best, solution);
            if (lane == Lane.Long)
            {
                return best;
            }

            shortest = lane + 1;
        }

        // The time ran out in the queue. A solve with no time still gives a first list and a true bound.
        await turns;
        return best ?? Attempt(TimeSpan.Zero);
    }

    private sealed class ReportingRunner(CallRunner runner, Action<SolveProgress> onProgress) : ISolveRunner
    {
        public ValueTask<Solution> SolveAsync(
            CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
            runner.SolveAsync(problem, settings, onProgress, cancellationToken);
    }
}
