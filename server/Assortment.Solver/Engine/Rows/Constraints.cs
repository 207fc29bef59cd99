using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Rows;

/// <summary>A category's rules, each in the cheapest form that can state it.</summary>
/// <param name="Count">The limits on the number of all kept SKUs.</param>
/// <param name="Groups">The limits on the numbers in disjoint groups; null if there are none.</param>
/// <param name="Rows">All other rules.</param>
internal readonly record struct Constraints(CountRange Count, CountGroups? Groups, LinearRow[] Rows)
{
    public static Constraints Of(CategoryProblem problem, CancellationToken cancellationToken)
    {
        if (problem.Rules.IsEmpty)
        {
            return new Constraints(problem.KeptCount, null, []);
        }

        // A limit for each brand would make the most rows, so it has the first claim on its SKUs.
        CountGroups? groups = null;
        var rest = problem.Rules.ToArray();
        foreach (var perBrand in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (ref var rule in rest.AsSpan())
            {
                if (rule is LimitRule limit && limit.PerBrand == perBrand && CountsGroups(limit, problem.Skus.Length))
                {
                    groups ??= new CountGroups(problem.Skus.Length);
                    rule = groups.TryAdd(limit, problem.Skus) ? limit with { Min = null, Max = null } : limit;
                }
            }
        }

        var (rows, count) = RuleRows.Of(problem with { Rules = [.. rest] }, cancellationToken);
        return new Constraints(count, groups, rows);
    }

    /// <summary>Whether the groups and the rows hold. The caller has the count at hand.</summary>
    public bool RulesHold(ReadOnlySpan<bool> keep) =>
        (Groups?.AllHold(keep) ?? true) && (Rows.Length == 0 || LinearRow.AllHold(Rows, keep));

    private static bool CountsGroups(LimitRule limit, int skuCount) => limit.Measure == Measure.SkuCount
        && (limit.Min ?? limit.Max) is not null
        && (limit.PerBrand || limit.Skus.Length < skuCount);
}
