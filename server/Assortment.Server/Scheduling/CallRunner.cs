using System.Diagnostics;
using Assortment.Server.Telemetry;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Runs the solves of one call: those that take microseconds on the spot, the rest on solver threads. A typical
/// solve is too short to be worth handing to another thread.
/// </summary>
internal sealed class CallRunner(ICategorySolver solver, SolveScheduler scheduler, int parallelism) : ISolveRunner
{
    /// <summary>
    /// SCIP gets four fifths of an attempt's time, less twelve times what writing its model took. So an attempt in
    /// which it was stopped has lasted at least a fifteenth of its time; the rest allows for SCIP's coarse clock.
    /// </summary>
    private const double ShareBeforeScipStops = 1.0 / 16;

    private readonly PoolTurns turns = new(parallelism);

    public CallShare Share { get; init; } = new();

    public int Parallelism => parallelism;

    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
        SolveAsync(problem, settings, Lane.Express, null, cancellationToken);

    /// <summary>The same runner, passing on the progress of its solves.</summary>
    public ISolveRunner Reporting(Action<SolveProgress> onProgress) => new ReportingRunner(this, onProgress);

    public async ValueTask<Solution> SolveAsync(
        CategoryProblem problem,
        SolveSettings settings,
        Lane shortestLane,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken)
    {
        await turns;
        cancellationToken.ThrowIfCancellationRequested();
        if (solver.TrySolveQuickly(problem, settings) is { } quick)
        {
            Instruments.Solved(settings.Method, quick);
            return quick;
        }

        using var span = Instruments.StartSolve(problem.Skus.Length, problem.Rules.Length);
        try
        {
            var solution = await SolveInLanesAsync(problem, settings, shortestLane, onProgress, cancellationToken);
            Instruments.Solved(settings.Method, solution, span);
            return solution;
        }
        catch (Exception failure)
        {
            Instruments.SolveBrokeOff(settings.Method, failure, span);
            throw;
        }
    }

    /// <summary>Runs some milliseconds of other work in a lane, or on the spot once the deadline has passed.</summary>
    public async ValueTask RunAsync(
        Action work, Lane shortestLane, Deadline deadline, CancellationToken cancellationToken)
    {
        bool Work(TimeSpan slice)
        {
            work();
            return true;
        }

        if (await scheduler.RunAsync(Share, shortestLane, Work, deadline, cancellationToken) is null)
        {
            await turns;
            work();
        }
    }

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

    /// <summary>
    /// A native solve cannot be paused, so one that outlasts its lane starts again in a longer one. The solver is
    /// deterministic: the list does not depend on the lane that finds it.
    /// </summary>
    private async Task<Solution> SolveInLanesAsync(
        CategoryProblem problem,
        SolveSettings settings,
        Lane shortestLane,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken)
    {
        var longestTurn = Share.FirstTurn;
        var mayHaveStoppedScip = false;
        Solution Attempt(TimeSpan slice)
        {
            var started = Stopwatch.GetTimestamp();
            var turn = slice < longestTurn ? slice : longestTurn;
            var within = settings with { Deadline = Deadline.Earliest(settings.Deadline, Deadline.After(turn)) };
            var found = solver.Solve(problem, within, onProgress, cancellationToken);
            mayHaveStoppedScip = settings.Method == SolveMethod.PaperMilp
                && Stopwatch.GetElapsedTime(started) >= ShareBeforeScipStops * turn;
            return found;
        }

        Solution? best = null;
        Solution? provenAfterCut = null;
        var shortest = (Lane)Math.Max((int)shortestLane, (int)Lanes.ShortestFor(problem, settings));
        while (await scheduler.RunAsync(Share, shortest, Attempt, settings.Deadline, cancellationToken)
            is var (lane, solution))
        {
            if (solution.Status == SolveStatus.Optimal && mayHaveStoppedScip)
            {
                // The search that follows a stopped SCIP may prove another of several tied lists than a whole run
                // would. That list serves only if the time limit leaves no room for one.
                provenAfterCut = solution;
            }
            else if (solution.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            {
                return solution;
            }
            else
            {
                best = best is null ? solution : Combine(problem, best, solution);
            }

            if (lane == Lane.Long && longestTurn == TimeSpan.MaxValue)
            {
                break;
            }

            shortest = lane == Lane.Long ? lane : lane + 1;
            longestTurn = lane == Lane.Long ? TimeSpan.MaxValue : longestTurn;
        }

        // The time ran out, perhaps in the queue. A solve with no time still gives a first list and a true bound.
        await turns;
        return provenAfterCut ?? best ?? Attempt(TimeSpan.Zero);
    }

    private sealed class ReportingRunner(CallRunner runner, Action<SolveProgress> onProgress) : ISolveRunner
    {
        public ValueTask<Solution> SolveAsync(
            CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
            runner.SolveAsync(problem, settings, Lane.Express, onProgress, cancellationToken);
    }
}
