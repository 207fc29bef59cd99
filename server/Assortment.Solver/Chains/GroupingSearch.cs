using System.Collections.Immutable;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>
/// Looks for a good grouping, and proves nothing about it. It goes from one range to the number allowed, one more at a
/// time, in steps that do not depend on that number. So more ranges never earn less.
/// </summary>
/// <param name="solver">For the category.</param>
/// <param name="clashes">Gathers those that it meets.</param>
/// <param name="alone">Each store's own optimum.</param>
/// <param name="runner">Runs the moves.</param>
/// <param name="context">Until when.</param>
internal sealed class GroupingSearch(
    GroupSolver solver, Clashes clashes, ImmutableArray<Solution> alone, IChainRunner runner, SolveContext context)
{
    // Up to this many ranges, each step starts afresh as well, and any store may move. Later steps only part a group.
    private const int MostRangesRearranged = 6;

    // Ranges are solved this closely to compare groupings, and as closely as was asked for each step's winner.
    private const double RoughGap = 2e-3;

    // The second round starts from solved ranges again, and makes no move at a loss.
    private const int RoundsOfMoves = 2;

    // Of the time left. A step may spend much of it waiting for a thread, behind the other categories.
    private const double ShareForAStep = 0.5;

    // The usual loss of such a move in the first, as a share of what a store loses against a list of its own.
    private const double HeatPerRegret = 0.2;

    // The runner may give its thread to another call after this long.
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(10);

    private readonly SolveContext rough = context with
    {
        Settings = context.Settings with { RelativeGap = Math.Max(RoughGap, context.Settings.RelativeGap) },
    };

    private readonly HashSet<Group> notWorthParting = [];

    /// <summary>Null if no allowed grouping was found.</summary>
    public async ValueTask<Grouping?> RunAsync(int maxRanges, Action<Grouping?> onStep)
    {
        var best = await solver.SolveEachAsync([solver.AllStores], context.Share(ShareForAStep));
        onStep(best);
        for (var count = 2; count <= maxRanges && !solver.IsOutOfTime(context); count++)
        {
            var next = best is null ? await FirstAllowedAsync(count) : await PartOneAsync(best, count);

            // Two groups afresh would be the halves that have just been tried.
            if (count <= MostRangesRearranged && (count > 2 || best is null))
            {
                var afresh = await solver.SolveEachAsync(ByUnits(solver.AllStores, count), rough);
                next = Grouping.Better(next, await ImproveAsync(afresh));
            }

            if (next is not null)
            {
                best = Grouping.Better(best, await solver.ProveAsync(next, context.Share(ShareForAStep)));
                onStep(best);
            }
        }

        return best;
    }

    private async ValueTask<Grouping?> FirstAllowedAsync(int count) =>
        await new FirstFit(solver, clashes, count, context.Share(ShareForAStep)).FindAsync() is { } groups
            ? await ImproveAsync(await solver.SolveEachAsync(groups, rough))
            : null;

    // Parts the group that loses most against a list for each store, or else the next. Null if none gains by it.
    private async ValueTask<Grouping?> PartOneAsync(Grouping grouping, int count)
    {
        var candidates = grouping.Groups.Where(group => RegretOf(group) > 0 && group.Stores.Length > 1);
        foreach (var group in candidates.Except(notWorthParting).OrderByDescending(RegretOf).ToList())
        {
            var others = grouping.Groups.Remove(group);
            var parted = await solver.SolveEachAsync(ByUnits(group.Stores, 2), rough) is not { } halves ? null
                : count <= MostRangesRearranged ? await ImproveAsync(Grouping.Of([.. others, .. halves.Groups]))
                : Grouping.Of([.. others, .. (await ImproveAsync(halves))!.Groups]);
            if (Grouping.Better(grouping, parted) != grouping || solver.IsOutOfTime(context))
            {
                return parted;
            }

            notWorthParting.Add(group);
        }

        return null;
    }

    private double RegretOf(Group group) =>
        group.Stores.Sum(store => alone[store].Metrics.Objective) - group.Solution.Metrics.Objective;

    private List<IEnumerable<int>> ByUnits(ImmutableArray<int> stores, int count) =>
    [
        .. stores.OrderByDescending(store => alone[store].Metrics.TotalUnits)
            .Index()
            .GroupBy(ranked => ranked.Index * count / stores.Length, ranked => ranked.Item),
    ];

    private async ValueTask<Grouping?> ImproveAsync(Grouping? grouping)
    {
        for (var round = 0; round < RoundsOfMoves && grouping is not null && !solver.IsOutOfTime(context); round++)
        {
            var regret = grouping.Groups.Sum(RegretOf) / grouping.Groups.Sum(group => group.Stores.Length);
            var moves = await MoveStoresAsync(grouping.Groups, heat: round == 0 ? HeatPerRegret * regret : 0);
            if (moves.HasMoved)
            {
                grouping = Grouping.Better(grouping, await solver.SolveEachAsync(moves.Groups, rough));
            }
        }

        return grouping;
    }

    private async ValueTask<StoreMoves> MoveStoresAsync(ImmutableArray<Group> groups, double heat)
    {
        // Moves leave some of the time to the solves that make use of them.
        var moving = context.Share(ShareForAStep);
        StoreMoves? moves = null;
        void Work()
        {
            var sliceEnd = Deadline.After(Slice);
            moves ??= new StoreMoves(solver.Category, groups, heat, context.CancellationToken);
            while (!moves.IsFinished && !sliceEnd.HasPassed)
            {
                moves.TryNextStore();
            }
        }

        do
        {
            await runner.RunAsync(Work, context.CancellationToken);
        }
        while (!moves!.IsFinished && !solver.IsOutOfTime(moving));

        return moves;
    }
}
