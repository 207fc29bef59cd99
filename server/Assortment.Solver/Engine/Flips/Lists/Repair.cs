using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>
/// Mends a list's first broken row by the flip that costs least for what it does for all rows together, and so on.
/// </summary>
internal sealed class Repair(WorkingList list, LinearRow[] rows, Effort effort)
{
    private const int MaxFlips = 30;

    private double[] RowWeights => field ??= Array.ConvertAll(rows, row => 1 / row.LargestCoefficient);

    /// <summary>False if a row stays broken.</summary>
    /// <param name="costOf">Of flipping a SKU. Infinity forbids it.</param>
    public bool TryApply(Func<int, double> costOf)
    {
        for (var flips = 0; flips < MaxFlips && list.FirstBrokenRow is >= 0 and var row; flips++)
        {
            var best = (Sku: -1, Cost: double.PositiveInfinity);
            foreach (var (sku, coefficient) in rows[row].Terms)
            {
                if (list.Keep[sku] == (coefficient < 0) && list.ReliefOf(sku, RowWeights) is > 0 and var relief)
                {
                    var cost = costOf(sku) / relief;
                    best = cost < best.Cost ? (sku, cost) : best;
                }
            }

            effort.Spend(rows[row].Terms.Length);
            if (best.Sku < 0 || effort.IsSpent)
            {
                return false;
            }

            list.Flip(best.Sku);
        }

        return list.FirstBrokenRow < 0;
    }
}
