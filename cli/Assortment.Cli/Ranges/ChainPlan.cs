using Assortment.V1;
using Range = Assortment.V1.Range;

namespace Assortment.Cli.Ranges;

/// <summary>The service's answer for one group of stores.</summary>
internal sealed record GroupPlan(StoreGroup Group, IReadOnlyList<CategoryRanges> Categories);

/// <summary>A range, under the name by which the output tells it from the others of its category.</summary>
internal sealed record NamedRange(string CategoryId, string Name, Range Range);

/// <summary>The ranges of a chain, with at most <paramref name="count"/> for each category of each group.</summary>
internal sealed class ChainPlan(int count, double rangeCost, IReadOnlyList<GroupPlan> groups)
{
    public int Count => count;

    public double RangeCost => rangeCost;

    public IReadOnlyList<GroupPlan> Groups => groups;

    /// <summary>A category comes once for each group that has it.</summary>
    public IReadOnlyList<CategoryRanges> Categories { get; } = [.. groups.SelectMany(group => group.Categories)];

    public ChainTotals Totals => field ??= new(Categories, rangeCost);

    public SolveStatus Status => Totals.Status;

    public bool RanOutOfTime => Categories.Any(category => category.RanOutOfTime);

    public IEnumerable<NamedRange> Ranges =>
        groups.SelectMany(group => group.Categories.SelectMany(category => RangesOf(group.Group, category)));

    /// <summary>Ranges go by their number, by their group's name, or by both where a group may have several.</summary>
    public IEnumerable<NamedRange> RangesOf(StoreGroup group, CategoryRanges category) =>
        category.Ranges.Select((range, index) => new NamedRange(
            category.CategoryId,
            group.Name == "" ? $"{index + 1}" : count == 1 ? group.Name : $"{group.Name} {index + 1}",
            range));
}
