using System.Collections.Immutable;
using Assortment.Server.Requests;
using Assortment.Server.Responses;
using Assortment.Server.Scheduling;
using Assortment.Solver.Chains;
using Assortment.Solver.Solving;
using Assortment.V1;

namespace Assortment.Server.Calls;

/// <summary>The events of one SolveChain, whose categories are solved side by side.</summary>
internal sealed class ChainEvents(ImmutableArray<NamedCategory> chain, AdmittedCall call)
{
    private readonly CategoryEvents<SolveChainResponse> events = new(
        [.. chain.Select(category => new ProgressTracker(category.Id, () => ScaleOf(category.Problem)))],
        progress => new() { Progress = progress });

    public async IAsyncEnumerable<SolveChainResponse> SolveAsync(RequestedOptions options)
    {
        var settings = call.WithinTimeLimit(options);
        if (chain.Length > call.Threads)
        {
            call.Runner.Share.TakeTurnsWithin(settings.Deadline.Remaining);
        }

        var solving = Task.WhenAll(Enumerable.Range(0, chain.Length).Select(index => SolveAsync(index, settings)));
        await foreach (var response in events.ReadUntilAsync(solving))
        {
            yield return response;
        }

        yield return new() { Summary = ChainSummary.Of(await solving) };
    }

    private static double ScaleOf(ChainCategory category) =>
        category.Stores.Sum(store => Gap.ScaleOf(store.Problem)) + category.RangeCost * category.Products.Length;

    private async Task<CategoryRanges> SolveAsync(int index, SolveSettings settings)
    {
        var (id, category) = chain[index];
        var runner = ChainRunner.For(category, call.Runner, settings.Deadline);
        var solution = await ChainSolver.SolveAsync(category, settings, runner, events.ListenerOf(index), call.Token);
        var result = ChainMessages.Category(id, category, solution);
        events.Finish(
            index, new(result.Metrics?.Objective, solution.Bound, solution.Gap), () => new() { Result = result });
        return result;
    }
}
