using System.Diagnostics;

namespace Assortment.Solver.Solving;

/// <summary>A moment on the monotonic clock, so that several solves can share one time limit.</summary>
public readonly record struct Deadline
{
    private static readonly TimeSpan Forever = TimeSpan.FromDays(3650);

    // Counted back from the end of time, so that the default value never passes.
    private readonly long ticksBeforeEnd;

    private Deadline(long timestamp) => ticksBeforeEnd = long.MaxValue - timestamp;

    public static Deadline Never => default;

    public bool HasPassed => this != Never && Stopwatch.GetTimestamp() >= Timestamp;

    /// <summary>Zero once it has passed, and ten years for <see cref="Never"/>.</summary>
    public TimeSpan Remaining => this == Never
        ? Forever
        : Stopwatch.GetElapsedTime(Math.Min(Stopwatch.GetTimestamp(), Timestamp), Timestamp);

    private long Timestamp => long.MaxValue - ticksBeforeEnd;

    public static Deadline After(TimeSpan wait) => wait >= Forever
        ? Never
        : new(Stopwatch.GetTimestamp() + (long)(Math.Max(0, wait.TotalSeconds) * Stopwatch.Frequency));

    public static Deadline Earliest(Deadline first, Deadline second) =>
        first.Timestamp <= second.Timestamp ? first : second;
}
