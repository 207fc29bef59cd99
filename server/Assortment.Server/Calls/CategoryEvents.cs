using System.Diagnostics;
using System.Threading.Channels;
using Assortment.Server.Responses;
using Assortment.Server.Scheduling;
using Assortment.Solver.Solving;
using Assortment.V1;

namespace Assortment.Server.Calls;

/// <summary>
/// The progress and the results of one call's categories, as a stream. Solvers only leave their latest progress and
/// their result here, and never wait for the reader; so a slow reader misses progress, and the backlog is at most one
/// result per category.
/// </summary>
/// <param name="trackers">One for each category.</param>
/// <param name="toResponse">Wraps progress in the call's own kind of response.</param>
internal sealed class CategoryEvents<TResponse>(
    ProgressTracker[] trackers, Func<CategoryProgress, TResponse> toResponse)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Channel<Finished> finished = Channel.CreateUnbounded<Finished>(new() { SingleReader = true });

    public Action<SolveProgress> ListenerOf(int category) => trackers[category].Record;

    /// <param name="category">Its position.</param>
    /// <param name="figures">Those of its result.</param>
    /// <param name="result">Builds the response when the reader is ready for it.</param>
    public void Finish(int category, SolveProgress figures, Func<TResponse> result) =>
        finished.Writer.TryWrite(new(trackers[category], figures, result));

    /// <summary>Ends when <paramref name="solving"/> has, in whatever way, and its results have been read.</summary>
    public async IAsyncEnumerable<TResponse> ReadUntilAsync(Task solving)
    {
        _ = CompleteAfterAsync(solving);
        var nextRound = Deadline.After(ProgressInterval);
        for (var ready = WaitForResult(); !ready.IsCompleted || await ready;)
        {
            await ready.WaitAtMostAsync(nextRound.Remaining, CancellationToken.None);
            if (ready.IsCompleted && finished.Reader.TryRead(out var category))
            {
                if (category.Tracker.Finish(category.Figures) is { } only)
                {
                    yield return Event(category.Tracker, only);
                }

                yield return category.Result();
                ready = WaitForResult();
            }

            if (nextRound.HasPassed)
            {
                foreach (var tracker in trackers)
                {
                    if (tracker.TakeUpdate() is { } update)
                    {
                        yield return Event(tracker, update);
                    }
                }

                nextRound = Deadline.After(ProgressInterval);
            }
        }
    }

    private Task<bool> WaitForResult() => finished.Reader.WaitToReadAsync().AsTask();

    private async Task CompleteAfterAsync(Task solving)
    {
        await solving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        finished.Writer.Complete();
    }

    private TResponse Event(ProgressTracker tracker, SolveProgress state) =>
        toResponse(ResultMessages.Progress(tracker.CategoryId, state, Stopwatch.GetElapsedTime(started)));

    private readonly record struct Finished(ProgressTracker Tracker, SolveProgress Figures, Func<TResponse> Result);
}
