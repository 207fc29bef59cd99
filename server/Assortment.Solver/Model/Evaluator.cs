using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>
/// Formula (1) of the paper, with loyalty where there is any. Every reported figure is computed here, from the list
/// alone.
/// </summary>
public static class Evaluator
{
    /// <summary>Values a list, given as one flag per SKU, whether or not it is allowed.</summary>
    public static Metrics Evaluate(CategoryProblem problem, ReadOnlySpan<bool> keep)
    {
        var own = Evaluate(problem, keep, out _);
        if (problem.Followers.IsEmpty)
        {
            return own;
        }

        var total = Metrics.OfCosts(own.TotalCost, own.KeptCost);
        foreach (var follower in problem.Followers)
        {
            total += Evaluate(follower.Problem, follower.ListIn(keep), out _);
        }

        return total;
    }

    /// <summary>
    /// For each SKU, what it sells after substitution, and earns less its keeping cost; both 0 where it is delisted.
    /// The profits add up to the objective.
    /// </summary>
    public static ImmutableArray<(double Units, double Profit)> Project(
        CategoryProblem problem, ReadOnlySpan<bool> keep)
    {
        Evaluate(problem, keep, out var substitution);
        var projections = ImmutableArray.CreateBuilder<(double, double)>(keep.Length);
        for (var index = 0; index < keep.Length; index++)
        {
            projections.Add(keep[index] ? Grown(problem, problem.Skus[index], substitution.GrowthOf(index)) : default);
        }

        return projections.MoveToImmutable();
    }

    /// <summary>
    /// The same for one kept SKU of the list that has <paramref name="metrics"/>. That is enough to know only under
    /// the paper's model, in which all kept SKUs grow alike.
    /// </summary>
    public static (double Units, double Profit) Project(CategoryProblem problem, in Metrics metrics, in Sku keptSku) =>
        problem.Loyalties.IsEmpty
            ? Grown(problem, keptSku, metrics.KeptUnits > 0 ? metrics.SubstitutedUnits / metrics.KeptUnits : 0)
            : throw new ArgumentException("Under loyalty a projection needs the whole list.", nameof(problem));

    private static Metrics Evaluate(CategoryProblem problem, ReadOnlySpan<bool> keep, out Substitution substitution)
    {
        var skus = problem.Skus.AsSpan();
        double totalUnits = 0, totalValue = 0, totalCost = 0;
        double keptUnits = 0, keptValue = 0, keptCost = 0, delistedUnits = 0;
        var keptCount = 0;
        for (var index = 0; index < skus.Length; index++)
        {
            ref readonly var sku = ref skus[index];
            var cost = problem.KeepingCostOf(sku);
            totalUnits += sku.Units;
            totalValue += sku.Value;
            totalCost += cost;
            if (keep[index])
            {
                keptUnits += sku.Units;
                keptValue += sku.Value;
                keptCost += cost;
                keptCount++;
            }
            else
            {
                delistedUnits += sku.Units;
            }
        }

        substitution = new Substitution(problem, keep[..skus.Length], keptUnits, delistedUnits);
        var margin = keptValue * (1 + substitution.OpenGrowth) + substitution.LoyalMargin;
        return new Metrics
        {
            InitialObjective = totalValue - totalCost,
            Objective = margin - keptCost,
            Margin = margin,
            SkuCount = skus.Length,
            KeptCount = keptCount,
            TotalUnits = totalUnits,
            KeptUnits = keptUnits,
            TotalValue = totalValue,
            KeptValue = keptValue,
            TotalCost = totalCost,
            KeptCost = keptCost,
            SubstitutedUnits = substitution.MovedUnits,
            LostUnits = Math.Max(0, delistedUnits - substitution.MovedUnits),
        };
    }

    private static (double Units, double Profit) Grown(CategoryProblem problem, in Sku sku, double growth)
    {
        var units = sku.Units * (1 + growth);
        return (units, units * sku.UnitMargin - problem.KeepingCostOf(sku));
    }
}
