using System.Collections.Immutable;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>The grouping in which every store keeps its own best list.</summary>
internal static class OwnLists
{
    /// <summary>
    /// Stores share a group where their lists agree, unless the ranges have rules that this could break.
    /// </summary>
    public static List<IEnumerable<int>> Groups(ChainCategory category, ImmutableArray<Solution> alone)
    {
        var groups = new List<(List<int> Stores, Dictionary<int, bool> Keep)>();
        for (var store = 0; store < alone.Length; store++)
        {
            var own = category.Followers[store].Positions.Zip(alone[store].Keep).ToList();
            var place = !category.Rules.IsEmpty ? -1 : groups.FindIndex(group =>
                own.TrueForAll(
                    product => group.Keep.GetValueOrDefault(product.First, product.Second) == product.Second));
            if (place < 0)
            {
                place = groups.Count;
                groups.Add(([], []));
            }

            groups[place].Stores.Add(store);
            own.ForEach(product => groups[place].Keep[product.First] = product.Second);
        }

        return [.. groups.Select(group => group.Stores)];
    }
}
