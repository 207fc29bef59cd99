using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>Makes a list of a relaxed solution: rounds it up, repairs its rows, and improves it by flips.</summary>
internal static class Rounding
{
    private const int MaxRepairs = 30;

    // Among repairs that the relaxation minds alike, such as those of its fractions, the true gain decides.
    private const double WeightOfGain = 1e-3;

    /// <summary>Null if a row stays broken.</summary>
    public static WorkingList? Of(CoreColumns columns, Relaxation relaxation, Effort effort)
    {
        var list = new WorkingList(columns, Array.ConvertAll(relaxation.Shares, share => share > Fraction.Least));
        if (list.FirstBrokenRow >= 0 && !TryRepair(list, columns.Core.Rows, relaxation, effort))
        {
            return null;
        }

        // First the flips that the relaxation has made in part, and then those that it minds least.
        list.Improve((sku, gain) =>
            Math.Abs(relaxation.Shares[sku] - (list.Keep[sku] ? 0 : 1)) + Math.Abs(relaxation.Costs[sku]) / gain);
        return list;
    }

    // Mends the first broken row by the flip that costs least for what it does for all rows together, and so on.
    private static bool TryRepair(WorkingList list, LinearRow[] rows, Relaxation relaxation, Effort effort)
    {
        var rowWeights = Array.ConvertAll(rows, row => 1 / row.LargestCoefficient);
        for (var repair = 0; repair < MaxRepairs && list.FirstBrokenRow is >= 0 and var row; repair++)
        {
            var best = (Sku: -1, Cost: double.PositiveInfinity);
            foreach (var (sku, coefficient) in rows[row].Terms)
            {
                if (list.Keep[sku] == (coefficient < 0) && list.ReliefOf(sku, rowWeights) is > 0 and var relief)
                {
                    var loss = Math.Max(0, list.Keep[sku] ? relaxation.Costs[sku] : -relaxation.Costs[sku]);
                    var cost = (loss - WeightOfGain * list.GainOf(sku)) / relief;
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
