using System.Diagnostics;
using Assortment.Server.Telemetry;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>Hands the process's solver threads to the waiting solves of all calls; see <see cref="Lane"/>.</summary>
internal sealed class SolveScheduler : IDisposable
{
    /// <summary>A call earns the short lanes by waiting, which no event announces.</summary>
    private static readonly TimeSpan RecheckInterval = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private readonly FairQueue queue = new();
    private readonly DedicatedThreads threads = new("Solver");
    private readonly CancellationTokenSource abandonment = new();
    private readonly int[] freePlaces;
    private readonly Timer recheck;
    private int running;
    private bool isDisposed;

    public SolveScheduler(ServerSettings settings)
    {
        freePlaces = [1, 1, settings.SolverThreads];
        recheck = new Timer(_ =>
        {
            lock (gate)
            {
                Dispatch();
            }
        });
    }

    public int WaitingCount => queue.Count;

    /// <summary>Runs any work of a call when a lane has room. Null if the deadline comes first.</summary>
    public async Task<(Lane Lane, T Result)?> RunAsync<T>(
        CallShare share,
        Lane shortestLane,
        Func<TimeSpan, T> work,
        Deadline deadline,
        CancellationToken cancellationToken)
    {
        if (!deadline.HasPassed)
        {
            T result = default!;
            var job = new SolveJob(share, shortestLane, slice => result = work(slice));
            lock (gate)
            {
                queue.Add(job);
                Dispatch();
            }

            await job.Task.WaitAtMostAsync(deadline.Remaining, cancellationToken);
            if (!TryWithdraw(job))
            {
                // It has started, and heeds the deadline and the token by itself.
                var lane = await job.Task.WaitAsync(abandonment.Token);
                return (lane, result);
            }

            Instruments.Waited(job.Age, lane: "none");
        }

        cancellationToken.ThrowIfCancellationRequested();
        return null;
    }

    /// <summary>
    /// Lets every call go on without its running work, as if that had heeded its cancellation. A native solve can take
    /// longer to stop than a shutdown waits, and its call would get no status.
    /// </summary>
    public Task AbandonAllAsync() => abandonment.CancelAsync();

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            recheck.Dispose();
        }

        threads.Dispose();
        abandonment.Dispose();
    }

    private bool TryWithdraw(SolveJob job)
    {
        lock (gate)
        {
            return queue.Remove(job);
        }
    }

    private void Dispatch()
    {
        if (isDisposed)
        {
            return;
        }

        for (var lane = Lane.Long; lane >= Lane.Express; lane--)
        {
            while (freePlaces[(int)lane] > 0 && queue.Take(lane) is { } job)
            {
                Start(job, lane);
            }
        }

        recheck.Change(queue.Count > 0 ? RecheckInterval : Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    private void Start(SolveJob job, Lane lane)
    {
        freePlaces[(int)lane]--;
        job.Share.Started(lane);
        threads.Run(() => Run(job, lane), concurrency: ++running);
    }

    private void Run(SolveJob job, Lane lane)
    {
        Instruments.Waited(job.Age, lane.ToString());
        var started = Stopwatch.GetTimestamp();
        job.Run(lane, release: () =>
        {
            lock (gate)
            {
                running--;
                freePlaces[(int)lane]++;
                job.Share.Finished(lane, Stopwatch.GetElapsedTime(started));
                Dispatch();
            }
        });
    }
}
