using System.Diagnostics;

namespace Assortment.Server.Scheduling;

/// <summary>One piece of work, such as an attempt at a solve, waiting for a lane or running in it.</summary>
/// <param name="share">Its call.</param>
/// <param name="shortestLane">It runs there or in the long lane, whichever has room first.</param>
/// <param name="work">Keeps within the time it is given.</param>
internal sealed class SolveJob(CallShare share, Lane shortestLane, Action<TimeSpan> work)
    : TaskCompletionSource<Lane>(TaskCreationOptions.RunContinuationsAsynchronously)
{
    private readonly long created = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(created);

    public CallShare Share => share;

    public Lane ShortestLane => shortestLane;

    /// <summary>Its place in the queue; null once it has left.</summary>
    public LinkedListNode<SolveJob>? Place { get; set; }

    /// <summary>Releases the lane before it completes, so that the caller's next solve finds it free.</summary>
    public void Run(Lane lane, Action release)
    {
        try
        {
            work(lane.Slice());
        }
        catch (Exception failure)
        {
            release();
            SetException(failure);
            return;
        }

        release();
        SetResult(lane);
    }
}
