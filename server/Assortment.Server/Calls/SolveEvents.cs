using Assortment.Server.Requests;
using Assortment.Server.Responses;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.V1;

namespace Assortment.Server.Calls;

/// <summary>The events of one StreamSolve.</summary>
internal sealed class SolveEvents(Store request, StoreProblem store, AdmittedCall call) : IStoreObserver
{
    private readonly CategoryEvents<StreamSolveResponse> events = new(
        [
            .. request.Categories.Zip(
                store.Categories, (category, problem) => new ProgressTracker(category.Id, () => Gap.ScaleOf(problem))),
        ],
        progress => new() { Progress = progress });

    public ISolveRunner RunnerFor(int category) => call.Runner.Reporting(events.ListenerOf(category));

    public void OnResult(CategoryOutcome outcome)
    {
        var solution = outcome.Solution;
        events.Finish(
            outcome.Index,
            new(solution.HasList ? solution.Metrics.Objective : null, solution.Bound, solution.Gap),
            () => new() { Result = ResultMessages.Category(request, outcome) });
    }

    public async IAsyncEnumerable<StreamSolveResponse> SolveAsync(RequestedOptions options)
    {
        var solving =
            StoreSolver.SolveAsync(store, call.WithinTimeLimit(options), call.Runner, this, call.Token).AsTask();
        await foreach (var response in events.ReadUntilAsync(solving))
        {
            yield return response;
        }

        var solution = await solving;
        var metrics = solution.Categories.Select(outcome => MetricsMessages.Of(outcome.Problem, outcome.Solution));
        yield return new() { Summary = ResultMessages.Summary(request, solution, metrics) };
    }
}
