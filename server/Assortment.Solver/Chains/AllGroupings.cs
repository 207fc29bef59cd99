using System.Collections.Immutable;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>
/// Proves the best grouping of a few stores: it solves a range for every set of them, and then finds the best way to
/// part them into such sets. A set is a mask, with a bit for each of the stores.
/// </summary>
internal sealed class AllGroupings
{
    /// <summary>These take 255 solves.</summary>
    public const int MaxStores = 8;

    private readonly Group[] groups;

    private AllGroupings(Group[] groups) => this.groups = groups;

    /// <summary>Null if time ran out first.</summary>
    public static async ValueTask<AllGroupings?> SolveAsync(GroupSolver solver, SolveContext context)
    {
        var stores = solver.AllStores;
        var groups = new Group[1 << stores.Length];
        for (var set = 1; set < groups.Length; set++)
        {
            if (solver.IsOutOfTime(context))
            {
                return null;
            }

            groups[set] = await solver.SolveAsync(stores.Where((_, bit) => (set >> bit & 1) == 1), context);
        }

        return new AllGroupings(groups);
    }

    private int Everyone => groups.Length - 1;

    /// <summary>Null if no grouping was found.</summary>
    public Grouping? Best(int maxRanges)
    {
        // With each further range in turn, so that a tie leaves fewer.
        Grouping? best = null;
        foreach (var plans in Plans(solution => solution.HasList ? solution.Metrics.Objective : null).Take(maxRanges))
        {
            best = Grouping.Better(best, plans[Everyone] is { } plan ? Grouping.Of(plan.Groups) : null);
        }

        return best;
    }

    /// <summary>Null if no grouping is allowed.</summary>
    public double? Bound(int maxRanges) => Plans(solution => solution.Bound).ElementAt(maxRanges - 1)[Everyone]?.Value;

    private static IEnumerable<int> Parts(int set)
    {
        for (var part = set; part > 0; part = (part - 1) & set)
        {
            yield return part;
        }
    }

    // For at most one range, then for at most two, and so on: the best plan for each set, or null if it has none.
    private IEnumerable<Plan?[]> Plans(Func<Solution, double?> valueOf)
    {
        var plans = new Plan?[groups.Length];
        plans[0] = new Plan(0, []);
        while (true)
        {
            Plan?[] next = [.. plans];
            for (var set = 1; set < groups.Length; set++)
            {
                foreach (var part in Parts(set))
                {
                    if (plans[set ^ part] is { } rest
                        && valueOf(groups[part].Solution) + rest.Value is { } value
                        && !(value <= next[set]?.Value))
                    {
                        next[set] = new Plan(value, rest.Groups.Push(groups[part]));
                    }
                }
            }

            plans = next;
            yield return plans;
        }
    }

    private sealed record Plan(double Value, ImmutableStack<Group> Groups);
}
