using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>Makes a list of a relaxed solution: rounds it up, repairs its rows, and improves it by flips.</summary>
internal static class Rounding
{
    // Among repairs that the relaxation minds alike, such as those of its fractions, the true gain decides.
    private const double WeightOfGain = 1e-3;

    /// <summary>Null if a row stays broken.</summary>
    public static WorkingList? Of(CoreColumns columns, Relaxation relaxation, Effort effort)
    {
        var list = new WorkingList(columns, Array.ConvertAll(relaxation.Shares, share => share > Fraction.Least));
        var repair = new Repair(list, columns.Core.Rows, effort);
        double LossOf(int sku) => Math.Max(0, list.Keep[sku] ? relaxation.Costs[sku] : -relaxation.Costs[sku]);
        if (!repair.TryApply(sku => LossOf(sku) - WeightOfGain * list.GainOf(sku)))
        {
            return null;
        }

        // First the flips that the relaxation has made in part, and then those that it minds least.
        list.Improve((sku, gain) =>
            Math.Abs(relaxation.Shares[sku] - (list.Keep[sku] ? 0 : 1)) + Math.Abs(relaxation.Costs[sku]) / gain);
        return list;
    }
}
