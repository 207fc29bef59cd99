using Assortment.Solver.Solving;

namespace Assortment.Server.Calls;

/// <summary>The best that is known of one category, and what of it the client has been told.</summary>
/// <param name="categoryId">Names it in the messages.</param>
/// <param name="findScale">Gives the scale of its gap, which few categories run long enough to need.</param>
internal sealed class ProgressTracker(string categoryId, Func<double> findScale)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private (double? Objective, double? Bound) best;
    private (double? Objective, double? Bound)? sent;
    private Deadline nextHeartbeat;
    private double? scale;
    private bool isFinished;

    public string CategoryId => categoryId;

    /// <summary>Called by the solver. A solve that is run again starts from worse figures, which are ignored.</summary>
    public void Record(SolveProgress progress)
    {
        lock (gate)
        {
            if (best.Objective is null || progress.Objective > best.Objective)
            {
                best.Objective = progress.Objective;
            }

            if (best.Bound is null || progress.Bound < best.Bound)
            {
                best.Bound = progress.Bound;
            }
        }
    }

    /// <summary>What to tell the client now: news, a heartbeat, or nothing.</summary>
    public SolveProgress? TakeUpdate()
    {
        lock (gate)
        {
            if (isFinished || (sent == best && !nextHeartbeat.HasPassed))
            {
                return null;
            }

            sent = best;
        }

        nextHeartbeat = Deadline.After(Heartbeat);
        return sent is ({ } objective, { } bound)
            ? new(objective, bound, Gap.Between(objective, bound, scale ??= findScale()))
            : new SolveProgress(sent.Value.Objective, sent.Value.Bound, null);
    }

    /// <summary>
    /// Ends the updates. Returns a last one if none has had figures, so that some come before every result.
    /// </summary>
    public SolveProgress? Finish(SolveProgress result)
    {
        isFinished = true;
        return sent is null or (null, null) ? result : null;
    }
}
