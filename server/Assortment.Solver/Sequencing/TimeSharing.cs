using Assortment.Solver.Solving;

namespace Assortment.Solver.Sequencing;

/// <summary>Numbered jobs of one kind, any of which may turn out to be hard.</summary>
/// <param name="Rank">Among equal turns, the lowest rank and then the lowest number goes first.</param>
/// <param name="Count">How many there are.</param>
/// <param name="TryAsync">Does one within the given time, and keeps its result. False if more time would help.</param>
/// <param name="OnFinished">Hears that one is done, or will get no more time. It may add jobs.</param>
internal sealed record Jobs(
    int Rank, int Count, Func<int, SolveContext, ValueTask<bool>> TryAsync, Action<int> OnFinished);

/// <summary>
/// Shares one time limit, so that hard jobs cannot starve easy ones. Each job first gets a short turn. A solve cannot
/// be paused, so one that needs more starts again with a turn eight times as long, once no shorter turn is waiting.
/// A job for which nobody waits gets all the time.
/// </summary>
internal sealed class TimeSharing(SolveContext context, int parallelism)
{
    // The turns that a job has wasted add up to a seventh of its last one.
    private const int Growth = 8;

    // Handing a solve to a thread can take a good part of anything shorter.
    private static readonly TimeSpan ShortestTurn = TimeSpan.FromMilliseconds(1);

    private readonly PriorityQueue<Waiting, (TimeSpan Retry, int Rank, int First)> queue = new();

    /// <summary>The turn with which this many jobs together take no more than the time for exploring.</summary>
    public TimeSpan FirstTurnAmong(long jobCount)
    {
        var turn = context.Exploring.Settings.Deadline.Remaining * Math.Min(1, (double)parallelism / (jobCount + 1));
        return turn > ShortestTurn ? turn : ShortestTurn;
    }

    /// <summary>Each of the jobs gets its first turn, even after the deadline.</summary>
    public void Add(Jobs jobs, TimeSpan firstTurn)
    {
        if (jobs.Count > 0)
        {
            var first = new Turn(jobs, Job: 0, firstTurn, IsRetry: false);
            queue.Enqueue(new Waiting(first, jobs.Count), (TimeSpan.Zero, jobs.Rank, first.Job));
        }
    }

    /// <summary>
    /// Gives the number of each job as it finishes, and starts turns only while it is being read. When the reader
    /// leaves, the jobs still running are cancelled and awaited.
    /// </summary>
    public async IAsyncEnumerable<int> RunAsync()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        var running = new List<Task<(Turn Turn, bool IsFinished)>>();
        try
        {
            while (queue.Count > 0 || running.Count > 0)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                var ended = running.Find(task => task.IsCompleted);
                if (ended is null && queue.Count > 0 && running.Count < parallelism)
                {
                    running.Add(TakeTurnAsync(stop.Token));
                    continue;
                }

                ended ??= await Task.WhenAny(running);
                running.Remove(ended);
                var (turn, isFinished) = await ended;
                if (isFinished)
                {
                    turn.Jobs.OnFinished(turn.Job);
                    yield return turn.Job;
                }
                else
                {
                    var retry = turn with { Length = turn.Length * Growth, IsRetry = true };
                    queue.Enqueue(new Waiting(retry, turn.Job + 1), (retry.Length, turn.Jobs.Rank, turn.Job));
                }
            }
        }
        finally
        {
            await Concurrently.AbandonAsync(running, stop);
        }
    }

    private async Task<(Turn Turn, bool IsFinished)> TakeTurnAsync(CancellationToken cancellationToken)
    {
        var waiting = queue.Peek();
        var turn = waiting.Next;
        waiting.Next = turn with { Job = turn.Job + 1 };
        if (waiting.Next.Job == waiting.End)
        {
            queue.Dequeue();
        }

        if (turn.IsRetry && context.IsOutOfTime)
        {
            return (turn, IsFinished: true);
        }

        var deadline = context.Settings.Deadline;
        var isLast = queue.Count == 0 || deadline == Deadline.Never || turn.Length >= deadline.Remaining;
        var within = (isLast ? context : context.Within(turn.Length)) with { CancellationToken = cancellationToken };
        return (turn, IsFinished: await turn.Jobs.TryAsync(turn.Job, within) || isLast);
    }

    private readonly record struct Turn(Jobs Jobs, int Job, TimeSpan Length, bool IsRetry);

    /// <summary>A run of jobs that wait for the same kind of turn, so that a million take one entry.</summary>
    private sealed class Waiting(Turn next, int end)
    {
        public Turn Next { get; set; } = next;

        public int End => end;
    }
}
