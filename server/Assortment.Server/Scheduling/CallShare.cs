using System.Diagnostics;

namespace Assortment.Server.Scheduling;

/// <summary>
/// One call's waiting solves, and what it has had of the solver threads. The scheduler's lock guards it.
/// </summary>
internal sealed class CallShare
{
    /// <summary>
    /// Attempts in the short lanes then waste at most about a tenth of the time of a call's long solves.
    /// </summary>
    private const int PatienceInSlices = 10;

    private readonly LinkedList<SolveJob>?[] waiting = new LinkedList<SolveJob>?[Lanes.Count];
    private TimeSpan mostPatience = TimeSpan.MaxValue;
    private long lastLongStart;
    private int running;

    /// <summary>How many of its solves the call has memory for.</summary>
    public int MaxRunning { get; init; } = int.MaxValue;

    public bool MayStartMore => running < MaxRunning;

    public int LongSolves { get; private set; }

    public TimeSpan TimeUsed { get; set; }

    /// <summary>How long a solve may hold the long lane before it has to queue for it once more.</summary>
    public TimeSpan FirstTurn { get; private set; } = TimeSpan.MaxValue;

    /// <summary>
    /// Keeps the call's hard solves from using up a time limit that easy ones share: each gives way once, and the short
    /// lanes open before that. It is called before the first solve.
    /// </summary>
    public void TakeTurnsWithin(TimeSpan timeLimit)
    {
        FirstTurn = timeLimit / 10;
        mostPatience = FirstTurn / 2;
    }

    public LinkedList<SolveJob> WaitingFor(Lane shortestLane) => waiting[(int)shortestLane] ??= [];

    /// <summary>The job that this call would run in the lane now, if any.</summary>
    public SolveJob? NextFor(Lane lane)
    {
        if (lane == Lane.Long)
        {
            // Those that have been through a short lane have waited longest.
            return First(Lane.Long) ?? First(Lane.Medium) ?? First(Lane.Express);
        }

        // A call that is getting on in the long lane gains nothing from attempts that may be thrown away.
        var waited = Stopwatch.GetElapsedTime(lastLongStart);
        var isGettingOn = LongSolves > 0 && waited < PatienceInSlices * lane.Slice() && waited < mostPatience;
        return isGettingOn ? null : First(lane);
    }

    public void Started(Lane lane)
    {
        running++;
        if (lane == Lane.Long)
        {
            LongSolves++;
            lastLongStart = Stopwatch.GetTimestamp();
        }
    }

    public void Finished(Lane lane, TimeSpan time)
    {
        running--;
        LongSolves -= lane == Lane.Long ? 1 : 0;
        TimeUsed += time;
    }

    private SolveJob? First(Lane shortestLane) => waiting[(int)shortestLane]?.First?.Value;
}
