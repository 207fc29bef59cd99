using System.Collections.Immutable;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Requirements;

/// <summary>
/// A list that breaks just one listing proves that a conflict needs that listing. Mend it and break another: if the
/// rules and d still hold, that one is needed too, without a solve. SAT solvers call this model rotation.
/// </summary>
internal static class Swaps
{
    /// <summary>For each SKU, whether the rules and d hold once both it and the broken listing are flipped.</summary>
    public static bool[] Allowed(CategoryProblem problem, ImmutableArray<bool> list, int brokenListing)
    {
        bool[] keep = [.. list];
        keep[brokenListing] = !keep[brokenListing];
        int Sign(int flipped) => keep[flipped] ? -1 : 1;

        var (rows, counts) = RuleRows.Of(problem, CancellationToken.None);
        var brokenRows = 0;
        var brokenByFlip = new int[keep.Length];
        var totals = new KeptTotals(keep);
        foreach (var row in rows)
        {
            var surplus = row.Activity(keep, ref totals) - row.Min;
            var broken = surplus < 0 ? 1 : 0;
            brokenRows += broken;
            foreach (var (sku, coefficient) in Math.Abs(surplus) <= row.LargestCoefficient ? row.Expand() : [])
            {
                brokenByFlip[sku] += (surplus + Sign(sku) * coefficient < 0 ? 1 : 0) - broken;
            }
        }

        var metrics = Evaluator.Evaluate(problem, keep);
        var floor = Tolerance.Floor(problem.Parameters.MinConservationRatio * metrics.TotalUnits);
        return
        [
            .. problem.Skus.Select((sku, index) => brokenRows + brokenByFlip[index] == 0
                && counts.Contains(metrics.KeptCount + Sign(index))
                && metrics.KeptUnits + Sign(index) * sku.Units >= floor),
        ];
    }
}
