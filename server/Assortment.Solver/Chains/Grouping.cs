using System.Collections.Immutable;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>Some stores, by position and ascending, with the best range that was found for them.</summary>
internal sealed record Group(ImmutableArray<int> Stores, Solution Solution);

/// <summary>Groups that hold each store once, each with an allowed range.</summary>
internal sealed record Grouping(ImmutableArray<Group> Groups)
{
    public double Objective { get; } = Groups.Sum(group => group.Solution.Metrics.Objective);

    /// <summary>Null if a group has no range.</summary>
    public static Grouping? Of(IEnumerable<Group> groups)
    {
        ImmutableArray<Group> ordered = [.. groups.OrderBy(group => group.Stores[0])];
        return ordered.All(group => group.Solution.HasList) ? new Grouping(ordered) : null;
    }

    /// <summary>The later one only if it earns more by more than rounding, so that a tie leaves fewer ranges.</summary>
    public static Grouping? Better(Grouping? earlier, Grouping? later) =>
        earlier is null || later?.Objective > earlier.Objective + Gap.Noise(earlier.Objective, scale: 0)
            ? later
            : earlier;
}
