namespace Assortment.Solver.Model;

/// <summary>Formula (1) of the paper. Every reported figure is computed here, from the list alone.</summary>
public static class Evaluator
{
    /// <summary>Values a list, given as one flag per SKU, whether or not it is allowed.</summary>
    public static Metrics Evaluate(CategoryProblem problem, ReadOnlySpan<bool> keep)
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

        // With nothing on sale there is nothing to switch to.
        var substitutedUnits = keptUnits > 0 ? problem.Parameters.SubstitutionRatio * delistedUnits : 0;
        return new Metrics
        {
            InitialObjective = totalValue - totalCost,
            Objective = keptValue * Uplift(keptUnits, substitutedUnits) - keptCost,
            SkuCount = skus.Length,
            KeptCount = keptCount,
            TotalUnits = totalUnits,
            KeptUnits = keptUnits,
            TotalValue = totalValue,
            KeptValue = keptValue,
            KeptCost = keptCost,
            SubstitutedUnits = substitutedUnits,
            LostUnits = delistedUnits - substitutedUnits,
        };
    }

    /// <summary>
    /// What a kept SKU sells after substitution, and earns less its keeping cost, in the list that has
    /// <paramref name="metrics"/>. The profits of the kept SKUs add up to the objective.
    /// </summary>
    public static (double Units, double Profit) Project(CategoryProblem problem, in Metrics metrics, in Sku keptSku)
    {
        var units = keptSku.Units * Uplift(metrics.KeptUnits, metrics.SubstitutedUnits);
        return (units, units * keptSku.UnitMargin - problem.KeepingCostOf(keptSku));
    }

    private static double Uplift(double keptUnits, double substitutedUnits) =>
        keptUnits > 0 ? 1 + substitutedUnits / keptUnits : 1;
}
