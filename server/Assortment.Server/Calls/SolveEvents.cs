using System.Diagnostics;
using System.Threading.Channels;
using Assortment.Server.Requests;
using Assortment.Server.Responses;
using Assortment.Server.Scheduling;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.V1;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Server.Calls;

/// <summary>
/// The events of one StreamSolve. Solvers only leave their latest progress and their result here, and never wait for
/// the reader; so a slow reader misses progress, and the backlog is at most one result per category.
/// </summary>
internal sealed class SolveEvents(Store request, StoreProblem store, AdmittedCall call) : IStoreObserver
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ProgressTracker[] trackers = [.. store.Categories.Select(problem => new ProgressTracker(problem))];
    private readonly Channel<CategoryOutcome> outcomes =
        Channel.CreateUnbounded<CategoryOutcome>(new() { SingleReader = true });

    public ISolveRunner RunnerFor(int category) => call.Runner.Reporting(trackers[category].Record);

    public void OnResult(CategoryOutcome outcome) => outcomes.Writer.TryWrite(outcome);

    public async IAsyncEnumerable<StreamSolveResponse> SolveAsync(RequestedOptions options)
    {
        var solving = SolveStoreAsync(call.WithinTimeLimit(options));
        var nextRound = Deadline.After(ProgressInterval);
        for (var ready = WaitForOutcome(); !ready.IsCompleted || await ready;)
        {
            await ready.WaitAtMostAsync(nextRound.Remaining, CancellationToken.None);
            if (ready.IsCompleted && outcomes.Reader.TryRead(out var outcome))
            {
                if (trackers[outcome.Index].Finish(outcome.Solution) is { } only)
                {
                    yield return Event(outcome.Index, only);
                }

                yield return new() { Result = ResultMessages.Category(request, outcome) };
                ready = WaitForOutcome();
            }

            if (nextRound.HasPassed)
            {
                for (var category = 0; category < trackers.Length; category++)
                {
                    if (trackers[category].TakeUpdate() is { } update)
                    {
                        yield return Event(category, update);
                    }
                }

                nextRound = Deadline.After(ProgressInterval);
            }
        }

        yield return new() { Summary = ResultMessages.Summary(request, await solving) };
    }

    private Task<bool> WaitForOutcome() => outcomes.Reader.WaitToReadAsync().AsTask();

    private async Task<StoreSolution> SolveStoreAsync(SolveSettings settings)
    {
        try
        {
            return await StoreSolver.SolveAsync(store, settings, call.Runner, this, call.Token);
        }
        finally
        {
            outcomes.Writer.Complete();
        }
    }

    private StreamSolveResponse Event(int category, SolveProgress state)
    {
        var progress = new CategoryProgress
        {
            CategoryId = request.Categories[category].Id,
            Elapsed = Duration.FromTimeSpan(Stopwatch.GetElapsedTime(started)),
        };
        if (state.Objective is { } objective)
        {
            progress.Objective = objective;
        }

        if (state.Bound is { } bound)
        {
            progress.Bound = bound;
        }

        if (state.Gap is { } gap)
        {
            progress.Gap = gap;
        }

        return new() { Progress = progress };
    }
}
