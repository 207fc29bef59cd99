using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>Runs the work on one category of a chain, as part of its call.</summary>
/// <param name="Call">The runner of the whole call.</param>
/// <param name="Deadline">The call's.</param>
/// <param name="ShortestLane">A range's problem does not show how many stores are in it, so this is set for
/// all.</param>
internal sealed record ChainRunner(CallRunner Call, Deadline Deadline, Lane ShortestLane) : IChainRunner
{
    /// <summary>With more SKUs over all stores, even setting up a range's solve can outlast the express lane.</summary>
    private const int MaxExpressSkus = 20_000;

    private Action<SolveProgress>? OnProgress { get; init; }

    public static ChainRunner For(ChainCategory category, CallRunner call, Deadline deadline) => new(
        call,
        deadline,
        category.Stores.Sum(store => store.Problem.Skus.Length) > MaxExpressSkus ? Lane.Medium : Lane.Express);

    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken) =>
        Call.SolveAsync(problem, settings, ShortestLane, OnProgress, cancellationToken);

    public ISolveRunner Reporting(Action<SolveProgress> onProgress) => this with { OnProgress = onProgress };

    public ValueTask RunAsync(Action work, CancellationToken cancellationToken) =>
        Call.RunAsync(work, ShortestLane, Deadline, cancellationToken);
}
