namespace Assortment.Server.Memory;

/// <summary>
/// Holds a standalone server to its budget where estimates cannot. Calls that have ended leave garbage behind, and a
/// native search can grow for as long as it runs.
/// </summary>
internal sealed partial class MemoryWatch(MemoryBudget budget, ProcessMemory process, ILogger<MemoryWatch> logger)
    : BackgroundService
{
    /// <summary>Beside the budget: the runtime, OR-Tools' code, and the youngest garbage.</summary>
    private const long OwnBytes = 180 * MemoryBudget.Megabyte;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);

    /// <summary>For a revoked call to stop and let go of its memory. Collecting meanwhile would hold it up.</summary>
    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(1);

    private long reclaimedBytes;

    // On a thread of its own, since the pool is busiest just when memory grows.
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Watch(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Watch(CancellationToken stopping)
    {
        var ceiling = budget.Bytes + OwnBytes;
        while (!stopping.WaitHandle.WaitOne(Interval))
        {
            if (budget.ReservedBytes == 0 || !IsShortOfRoom())
            {
                continue;
            }

            reclaimedBytes = budget.ReleasedBytes;
            process.Reclaim();

            // With less room than this, the process would do little but collect.
            var resident = process.ResidentBytes();
            if (resident > ceiling - budget.Bytes / 20 && budget.RevokeLargest())
            {
                LogRevoked(resident / MemoryBudget.Megabyte);
                stopping.WaitHandle.WaitOne(TimeToLeave);
            }
        }
    }

    /// <summary>Now, or once the calls have taken what they were promised on top of others' garbage.</summary>
    private bool IsShortOfRoom()
    {
        var used = process.ResidentBytes() - OwnBytes;
        var garbage = Math.Min(used, budget.ReleasedBytes - reclaimedBytes);
        return used > budget.Bytes || (garbage > budget.Bytes / 10 && budget.ReservedBytes + garbage > budget.Bytes);
    }

    [LoggerMessage(1, LogLevel.Warning,
        "The process holds {Megabytes} MB, too much for Assortment:MemoryBudgetMegabytes; ending the largest call.")]
    private partial void LogRevoked(long megabytes);
}
