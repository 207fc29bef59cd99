using System.Runtime.CompilerServices;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Shares the thread pool between calls. Await it before each small piece of a call's work: the work goes on where it
/// is while this thread's turn lasts, so a small call never changes threads. After that the pieces queue here, and a
/// few workers run them a turn at a time, going to the back of the pool's queue in between.
/// </summary>
internal sealed class PoolTurns : INotifyCompletion, IThreadPoolWorkItem
{
    public static readonly TimeSpan Length = TimeSpan.FromMilliseconds(1);

    [ThreadStatic]
    private static Deadline? turnEnd;

    private readonly Queue<Action> waiting = new();
    private readonly int maxWorkers;
    private int workers;

    /// <summary>The call's first turn starts now, on this thread.</summary>
    public PoolTurns(int maxWorkers)
    {
        this.maxWorkers = maxWorkers;
        turnEnd = Deadline.After(Length);
    }

#pragma warning disable CA1822 // The await pattern needs instance members.
    public bool IsCompleted => turnEnd is { HasPassed: false };

    public void GetResult()
    {
    }
#pragma warning restore CA1822

    public PoolTurns GetAwaiter() => this;

    public void OnCompleted(Action continuation)
    {
        lock (waiting)
        {
            waiting.Enqueue(continuation);

            // A lone piece is usually the next step of a worker that is about to look for it.
            if (workers > 0 && (workers == maxWorkers || waiting.Count == 1))
            {
                return;
            }

            workers++;
        }

        ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }

    void IThreadPoolWorkItem.Execute()
    {
        turnEnd = Deadline.After(Length);
        do
        {
            Action? piece;
            lock (waiting)
            {
                if (!waiting.TryDequeue(out piece))
                {
                    workers--;
                    return;
                }
            }

            piece();
        }
        while (IsCompleted);

        ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }
}
