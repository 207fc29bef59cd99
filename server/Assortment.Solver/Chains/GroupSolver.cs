using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Chains;

/// <summary>Solves ranges for groups of one category's stores, and keeps account of all that work.</summary>
/// <param name="category">The chain.</param>
/// <param name="relativeGap">The one asked for. A range solved more roughly is not called optimal.</param>
internal sealed class GroupSolver(ChainCategory category, double relativeGap)
{
    private readonly Lock gate = new();

    public ChainCategory Category => category;

    public ImmutableArray<int> AllStores { get; } = [.. Enumerable.Range(0, category.Stores.Length)];

    public int OrToolsSolves { get; private set; }

    /// <summary>Whether a solve, or a step of the search for a grouping, has been cut short.</summary>
    public bool RanOutOfTime { get; private set; }

    public bool IsOutOfTime(SolveContext context)
    {
        var isOutOfTime = context.IsOutOfTime;
        RanOutOfTime |= isOutOfTime;
        return isOutOfTime;
    }

    public async ValueTask<Solution> SolveAsync(CategoryProblem problem, SolveContext context)
    {
        var solution = await context.SolveAsync(problem);
        lock (gate)
        {
            OrToolsSolves += solution.Stats.OrToolsSolves;
            RanOutOfTime |= solution.Status is SolveStatus.Feasible or SolveStatus.NotFound;
        }

        var isRough = context.Settings.RelativeGap > relativeGap && solution.Gap > relativeGap;
        return isRough ? solution with { Status = SolveStatus.Feasible } : solution;
    }

    public async ValueTask<Group> SolveAsync(IEnumerable<int> stores, SolveContext context)
    {
        ImmutableArray<int> ascending = [.. stores.Order()];
        return new Group(ascending, await SolveAsync(new RangeProblem(category, ascending).Simplest, context));
    }

    /// <summary>Null if a group has no range.</summary>
    public async ValueTask<Grouping?> SolveEachAsync(IReadOnlyList<IEnumerable<int>> groups, SolveContext context) =>
        Grouping.Of(await Concurrently.AllAsync(groups.Count, index => SolveAsync(groups[index], context)));

    /// <summary>Solves the unproven groups again, or all for a method of comparison. None ends worse.</summary>
    public async ValueTask<Grouping> ProveAsync(Grouping grouping, SolveContext context) => new(
        await Concurrently.AllAsync(grouping.Groups.Length, index => ProveAsync(grouping.Groups[index], context)));

    private async ValueTask<Group> ProveAsync(Group group, SolveContext context)
    {
        if (group.Solution.Status == SolveStatus.Optimal && context.Settings.Method == SolveMethod.Auto)
        {
            return group;
        }

        var problem = new RangeProblem(category, group.Stores).Simplest;
        var (earlier, later) = (group.Solution, await SolveAsync(problem, context));
        var better = later.HasList && later.Metrics.Objective >= earlier.Metrics.Objective ? later : earlier;
        var bound = Math.Min(earlier.Bound!.Value, later.Bound!.Value);
        var proven = Proof.Of(problem, better.Keep, bound, relativeGap);
        return group with { Solution = proven with { Stats = later.Stats } };
    }
}
