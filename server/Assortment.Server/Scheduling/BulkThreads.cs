using System.Runtime.CompilerServices;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Await it to go on outside the thread pool. Parsing, checking or answering a large request takes up to seconds in
/// one piece, and on the pool a few of those would hold up every small call and health check.
/// </summary>
internal sealed class BulkThreads(ServerSettings settings) : INotifyCompletion, IDisposable
{
    public const string Name = "Bulk";

    private readonly Lock gate = new();
    private readonly DedicatedThreads threads = new(Name);
    private int pending;
    private bool isDisposed;

#pragma warning disable CA1822 // The await pattern needs instance members.
    public bool IsCompleted => false;

    public void GetResult()
    {
    }
#pragma warning restore CA1822

    public BulkThreads GetAwaiter() => this;

    public void OnCompleted(Action continuation)
    {
        lock (gate)
        {
            if (isDisposed)
            {
                _ = Task.Run(continuation);
                return;
            }

            threads.Run(() => Run(continuation), Math.Min(Interlocked.Increment(ref pending), settings.SolverThreads));
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
        }

        threads.Dispose();
    }

    private void Run(Action continuation)
    {
        continuation();
        Interlocked.Decrement(ref pending);
    }
}
