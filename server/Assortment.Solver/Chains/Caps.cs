using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Chains;

/// <summary>The part of a range's rules that still holds when some of its stores are left out of account.</summary>
internal static class Caps
{
    public static ImmutableArray<Rule> Among(ImmutableArray<Rule> rules) =>
    [
        .. rules.OfType<LimitRule>()
            .Where(limit => limit.Max is not null)
            .Select(limit => limit with { Min = null, MinShare = null, MaxShare = null }),
    ];
}
