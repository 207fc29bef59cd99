using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;

namespace Assortment.Solver.Reasons;

/// <summary>Finds the rules of which reversing one SKU's decision would break a bound that now holds.</summary>
internal static class BlockingRules
{
    /// <summary>By SKU, the ids of those rules; null where there is none.</summary>
    public static List<string>?[] Of(CategoryProblem problem, ImmutableArray<bool> keep)
    {
        var ids = new List<string>?[keep.Length];
        foreach (var rule in problem.Rules)
        {
            foreach (var sku in BlockedBy(rule, problem.Skus, keep).Distinct())
            {
                (ids[sku] ??= []).Add(rule.Id);
            }
        }

        return ids;
    }

    private static IEnumerable<int> BlockedBy(Rule rule, ImmutableArray<Sku> skus, ImmutableArray<bool> keep) =>
        rule switch
        {
            LimitRule limit => BlockedBy(limit, skus, keep),
            DependencyRule(_, var sku, var required) when sku != required && keep[sku] == keep[required] =>
                [keep[sku] ? required : sku],
            AllOrNoneRule(_, [var first, _, ..] group) when group.All(sku => keep[sku] == keep[first]) => group,
            _ => [],
        };

    private static IEnumerable<int> BlockedBy(LimitRule limit, ImmutableArray<Sku> skus, ImmutableArray<bool> keep)
    {
        double KeptOf(IEnumerable<int> members) =>
            members.Where(sku => keep[sku]).Sum(sku => limit.AmountOf(skus[sku]));
        double ChangeOf(int sku) => (keep[sku] ? -1 : 1) * limit.AmountOf(skus[sku]);
        var all = Enumerable.Range(0, skus.Length);
        var whole = (limit.MinShare ?? limit.MaxShare) is null ? 0 : KeptOf(all);
        var holding = LimitSide.AllOf(limit, skus)
            .Select(side => (Side: side, Amount: KeptOf(side.Skus)))
            .Where(entry => entry.Side.Holds(entry.Amount, whole))
            .ToList();
        var members = holding.SelectMany(entry => entry.Side.Skus.Where(sku =>
            !entry.Side.Holds(Math.Max(0, entry.Amount + ChangeOf(sku)), Math.Max(0, whole + ChangeOf(sku)))));

        // A SKU outside a group changes only the whole, which breaks the tightest shares first. It belongs to at most
        // one of the two tightest.
        var tightest = holding.Where(entry => entry.Side.IsShare)
            .GroupBy(entry => entry.Side.IsMin)
            .SelectMany(sides => sides.OrderBy(entry => sides.Key ? entry.Amount : -entry.Amount).Take(2));
        var outsiders = tightest.SelectMany(entry => all.Except(entry.Side.Skus).Where(sku =>
            !entry.Side.Holds(entry.Amount, Math.Max(0, whole + ChangeOf(sku)))));
        return members.Concat(outsiders);
    }
}
