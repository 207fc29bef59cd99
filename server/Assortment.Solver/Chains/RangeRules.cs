using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Chains;

/// <summary>The parts of the ranges' own rules that say something about groups of stores not yet known.</summary>
internal static class RangeRules
{
    /// <summary>What a range that meets the rules still meets when some of its stores are left out.</summary>
    public static ImmutableArray<Rule> ForAnyPart(ChainCategory category) =>
    [
        .. category.Rules.Select(rule => rule switch
        {
            LimitRule { Max: not null } limit => limit with { Min = null, MinShare = null, MaxShare = null },
            AllOrNoneRule => rule,
            DependencyRule(_, var sku, var required) when category.Followers.All(store =>
                !store.Positions.Contains(sku) || store.Positions.Contains(required)) => rule,
            _ => null,
        }).OfType<Rule>(),
    ];

    /// <summary>If all the chain's products together cannot meet these floors, some range cannot either.</summary>
    public static CategoryProblem Floors(ChainCategory category) => new(category.Products, default)
    {
        Rules =
        [
            .. category.Rules.OfType<LimitRule>()
                .Where(limit => limit.Min is not null)
                .Select(limit => limit with { Max = null, MinShare = null, MaxShare = null }),
        ],
    };
}
