using System.Collections.Concurrent;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Threads apart from the pool, whose timers and requests long work would hold up. They start when first needed.
/// </summary>
internal sealed class DedicatedThreads(string name) : IDisposable
{
    /// <summary>Native solvers recurse deeply, and the default differs between platforms.</summary>
    private const int StackBytes = 16 << 20;

    private readonly BlockingCollection<Action> work = [];
    private readonly List<Thread> threads = [];

    /// <summary>Not thread-safe: its owner calls it under a lock.</summary>
    /// <param name="action">Must not throw.</param>
    /// <param name="concurrency">How many actions are running, this one included.</param>
    public void Run(Action action, int concurrency)
    {
        if (threads.Count < concurrency)
        {
            var thread = new Thread(Serve, StackBytes) { Name = name, IsBackground = true };
            threads.Add(thread);
            thread.UnsafeStart();
        }

        work.Add(action);
    }

    /// <summary>Waits for cancelled solves, since native code can crash if the process exits beneath it.</summary>
    public void Dispose()
    {
        work.CompleteAdding();
        if (threads.TrueForAll(thread => thread.Join(TimeSpan.FromSeconds(5))))
        {
            work.Dispose();
        }
    }

    private void Serve()
    {
        foreach (var action in work.GetConsumingEnumerable())
        {
            action();
        }
    }
}
