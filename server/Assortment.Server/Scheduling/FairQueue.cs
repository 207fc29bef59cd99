namespace Assortment.Server.Scheduling;

/// <summary>
/// The waiting solves of all calls. Next is the call with the fewest solver threads, and among those the one that has
/// used the least time; so a call with a thousand solves waiting counts for no more than a call with one.
/// </summary>
internal sealed class FairQueue
{
    private readonly List<CallShare> calls = [];

    /// <summary>
    /// The time used by the calls now being served. A newcomer starts here, with no credit for the past.
    /// </summary>
    private TimeSpan level;

    public int Count { get; private set; }

    public void Add(SolveJob job)
    {
        var share = job.Share;
        if (share.NextFor(Lane.Long) is null)
        {
            share.TimeUsed = share.TimeUsed > level ? share.TimeUsed : level;
            calls.Add(share);
        }

        job.Place = share.WaitingFor(job.ShortestLane).AddLast(job);
        Count++;
    }

    /// <summary>False if the job has left the queue already.</summary>
    public bool Remove(SolveJob job)
    {
        if (job.Place is not { } place)
        {
            return false;
        }

        job.Share.WaitingFor(job.ShortestLane).Remove(place);
        job.Place = null;
        Count--;
        if (job.Share.NextFor(Lane.Long) is null)
        {
            calls.Remove(job.Share);
        }

        return true;
    }

    public SolveJob? Take(Lane lane)
    {
        SolveJob? next = null;
        var leastUsed = TimeSpan.MaxValue;
        foreach (var call in calls)
        {
            leastUsed = call.TimeUsed < leastUsed ? call.TimeUsed : leastUsed;
            var comesFirst = next is null || Rank(call).CompareTo(Rank(next.Share)) < 0;
            if (comesFirst && call.MayStartMore && call.NextFor(lane) is { } job)
            {
                next = job;
            }
        }

        if (next is not null)
        {
            level = leastUsed > level ? leastUsed : level;
            Remove(next);
        }

        return next;
    }

    private static (int Threads, TimeSpan TimeUsed) Rank(CallShare call) => (call.LongSolves, call.TimeUsed);
}
