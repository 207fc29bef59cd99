using System.Runtime.CompilerServices;

namespace Assortment.Server.Scheduling;

internal static class Waiting
{
    /// <summary>Timers cannot count much further.</summary>
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(40);

    /// <summary>
    /// Waits for the task, the time or the token, and never throws: the caller looks at what happened.
    /// </summary>
    public static ConfiguredTaskAwaitable WaitAtMostAsync(
        this Task task, TimeSpan time, CancellationToken cancellationToken)
    {
        // Timers round down to milliseconds, and a loop that waits for a moment must not spin just before it.
        var timeout = time > LongestTimer
            ? Timeout.InfiniteTimeSpan
            : TimeSpan.FromMilliseconds(Math.Ceiling(time.TotalMilliseconds));
        return task.WaitAsync(timeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
