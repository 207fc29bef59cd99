using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>The oracle: tries every list. It reads the problem's data, and calls none of the solver's code.</summary>
public static class BruteForce
{
    private const double Slack = 1e-9;

    /// <summary>Null when no list is allowed.</summary>
    public static double? Optimum(CategoryProblem problem) =>
        AllowedLists(problem).Max(keep => (double?)Profit(problem, keep));

    public static IEnumerable<bool[]> AllowedLists(CategoryProblem problem) =>
        AllLists(problem.Skus.Length).Where(keep => IsAllowed(problem, keep));

    public static IEnumerable<bool[]> AllLists(int skuCount)
    {
        for (var bits = 0; bits < 1 << skuCount; bits++)
        {
            var keep = new bool[skuCount];
            for (var index = 0; index < skuCount; index++)
            {
                keep[index] = (bits >> index & 1) == 1;
            }

            yield return keep;
        }
    }

    /// <summary>Formula (1) as the paper writes it, SKU by SKU; or under loyalty, shopper by shopper.</summary>
    public static double Profit(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        if (!problem.Loyalties.IsEmpty)
        {
            return Shoppers.Profit(problem, keep);
        }

        var (kept, delisted) = Volumes(problem, keep);
        var profit = 0.0;
        for (var index = 0; index < keep.Count; index++)
        {
            if (keep[index])
            {
                var sku = problem.Skus[index];
                var gained = kept > 0 ? sku.Units * problem.Parameters.SubstitutionRatio * delisted / kept : 0;
                profit += sku.UnitMargin * (sku.Units + gained) - (sku.KeepingCost ?? problem.Parameters.KeepingCost);
            }
        }

        return profit + problem.Followers.Sum(follower => Profit(follower.Problem, ListOf(follower, keep)));
    }

    public static bool IsAllowed(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        var count = 0;
        for (var index = 0; index < keep.Count; index++)
        {
            count += keep[index] ? 1 : 0;
            if (problem.Skus[index].Listing == (keep[index] ? Listing.MustDelist : Listing.MustKeep))
            {
                return false;
            }
        }

        var (kept, delisted) = Volumes(problem, keep);
        return count >= problem.KeptCount.Min
            && count <= problem.KeptCount.Max
            && kept >= problem.Parameters.MinConservationRatio * (kept + delisted) * (1 - Slack)
            && problem.Rules.All(rule => Holds(rule, problem, keep))
            && problem.Followers.All(follower => IsAllowed(follower.Problem, ListOf(follower, keep)));
    }

    /// <summary>The sum of |p*q| + c.</summary>
    public static double Scale(CategoryProblem problem) =>
        problem.Skus.Sum(
            sku => Math.Abs(sku.Units * sku.UnitMargin) + (sku.KeepingCost ?? problem.Parameters.KeepingCost))
        + problem.Followers.Sum(follower => Scale(follower.Problem));

    private static bool[] ListOf(Follower follower, IReadOnlyList<bool> range) =>
        [.. follower.Positions.Select(position => range[position])];

    private static (double Kept, double Delisted) Volumes(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        double kept = 0, delisted = 0;
        for (var index = 0; index < keep.Count; index++)
        {
            kept += keep[index] ? problem.Skus[index].Units : 0;
            delisted += keep[index] ? 0 : problem.Skus[index].Units;
        }

        return (kept, delisted);
    }

    private static bool Holds(Rule rule, CategoryProblem problem, IReadOnlyList<bool> keep) => rule switch
    {
        DependencyRule dependency => !keep[dependency.Sku] || keep[dependency.RequiredSku],
        AllOrNoneRule group => group.Skus.All(index => keep[index] == keep[group.Skus[0]]),
        LimitRule { PerBrand: true } limit => limit.Skus
            .Where(index => problem.Skus[index].Brand != "")
            .GroupBy(index => problem.Skus[index].Brand)
            .All(brand => Holds(limit, brand, problem, keep)),
        LimitRule limit => Holds(limit, limit.Skus, problem, keep),
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };

    private static bool Holds(
        LimitRule limit, IEnumerable<int> selected, CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        double Amount(int index) => !keep[index] ? 0 : limit.Measure switch
        {
            Measure.Space => problem.Skus[index].Space,
            Measure.Units => problem.Skus[index].Units,
            _ => 1,
        };

        var amount = selected.Sum(Amount);
        var whole = Enumerable.Range(0, keep.Count).Sum(Amount);
        return !(amount < limit.Min * (1 - Slack)
            || amount > limit.Max * (1 + Slack)
            || amount < limit.MinShare * whole * (1 - Slack)
            || amount > limit.MaxShare * whole * (1 + Slack));
    }
}
