using System.Collections.Concurrent;
using Assortment.Server.Scheduling;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using SolveStatus = Assortment.Solver.Solving.SolveStatus;

namespace Assortment.Service.Tests.Support;

/// <summary>
/// The real solver, watched. A category from <see cref="Stores.Held"/> runs until the test releases it, its time is up
/// or it is cancelled. One from <see cref="Stores.Brief"/> needs a solver thread, but no time there.
/// </summary>
internal sealed class GatedSolver : ICategorySolver
{
    private readonly ExactSolver solver = new();
    private readonly ConcurrentDictionary<string, TaskCompletionSource> gates = new();
    private int running;
    private int solveCount;

    public int Running => Volatile.Read(ref running);

    public int SolveCount => Volatile.Read(ref solveCount);

    /// <summary>The held categories that have been given a solver thread with no cap on their time, in order.</summary>
    public ConcurrentQueue<string> LongSolves { get; } = new();

    /// <summary>The held categories, once for each attempt that ran out of time.</summary>
    public ConcurrentQueue<string> TimeOuts { get; } = new();

    public ConcurrentQueue<SolveSettings> Settings { get; } = new();

    /// <summary>Like a native solve in a step that cannot be interrupted.</summary>
    public bool IgnoresCancellation { get; set; }

    public string? LastThread { get; private set; }

    /// <summary>What a held solve reports on each of its steps, which take about a millisecond.</summary>
    public Func<int, SolveProgress?> ProgressAtStep { get; set; } = _ => null;

    public void Release(string name) => Gate(name).TrySetResult();

    public Task StartedAsync(int longSolves) => Wait.UntilAsync(() => LongSolves.Count >= longSolves);

    public Solution? TrySolveQuickly(CategoryProblem problem, SolveSettings settings)
    {
        Interlocked.Increment(ref solveCount);
        LastThread = Thread.CurrentThread.Name;
        Settings.Enqueue(settings);
        return Marker(problem) is null ? solver.TrySolveQuickly(problem, settings) : null;
    }

    public Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Action<SolveProgress>? onProgress,
        CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref running);
        try
        {
            if (Marker(problem) is not { } marker)
            {
                return solver.Solve(problem, settings, onProgress, cancellationToken);
            }

            var isInTime = marker is not ["held", var name] || Hold(name, settings, onProgress, cancellationToken);
            var solution = solver.Solve(problem, settings with { Deadline = Deadline.Never }, null, cancellationToken);
            return isInTime ? solution : solution with { Status = SolveStatus.Feasible, Bound = solution.Bound + 1 };
        }
        finally
        {
            Interlocked.Decrement(ref running);
        }
    }

    private static string[]? Marker(CategoryProblem problem) =>
        problem.Skus is [{ Brand: var brand }, ..] && brand.StartsWith('#') ? brand[1..].Split(':') : null;

    private TaskCompletionSource Gate(string name) => gates.GetOrAdd(name, _ => new());

    private bool Hold(
        string name, SolveSettings settings, Action<SolveProgress>? onProgress, CancellationToken cancellationToken)
    {
        if (settings.Deadline.Remaining > Lane.Medium.Slice())
        {
            LongSolves.Enqueue(name);
        }

        var heeded = IgnoresCancellation ? CancellationToken.None : cancellationToken;
        for (var step = 0; !settings.Deadline.HasPassed; step++)
        {
            // On a busy machine, a wait this short can end before it has looked at its token.
            heeded.ThrowIfCancellationRequested();
            if (Gate(name).Task.Wait(1, heeded))
            {
                return true;
            }

            if (ProgressAtStep(step) is { } progress)
            {
                onProgress?.Invoke(progress);
            }
        }

        TimeOuts.Enqueue(name);
        return false;
    }
}
