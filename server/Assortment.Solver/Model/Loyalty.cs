using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>
/// Shoppers who keep to an attribute, such as the brand or the size. Each picks a second choice among the SKUs with
/// the same value, in proportion to today's units, and leaves if that one is gone too.
/// </summary>
public sealed class Loyalty
{
    private Loyalty(double share, ImmutableArray<int> groupOf, int groupCount)
    {
        Share = share;
        GroupOf = groupOf;
        GroupCount = groupCount;
    }

    /// <summary>l: their share of the shoppers who substitute.</summary>
    public double Share { get; }

    /// <summary>By SKU: the number, from 0, of the group of SKUs that have its value.</summary>
    public ImmutableArray<int> GroupOf { get; }

    public int GroupCount { get; }

    /// <summary>Null where nobody is loyal: the share is 0, or no SKU has the attribute.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="values">One for each SKU of the category. Those that are empty form one group.</param>
    public static Loyalty? To(double share, IEnumerable<string> values)
    {
        var groups = new Dictionary<string, int>();
        var groupOf = ImmutableArray.CreateBuilder<int>();
        foreach (var value in values)
        {
            groups.TryAdd(value, groups.Count);
            groupOf.Add(groups[value]);
        }

        return share > 0 && groups.Keys.Any(value => value.Length > 0)
            ? new Loyalty(share, groupOf.DrainToImmutable(), groups.Count)
            : null;
    }
}
