using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// Bounds the mean margin y = R/V by its flips. In a list of volume V, a flip changes it by
/// <code>±q*(p - y)/(V ± q)</code>
/// The earlier flips keep V in a range. They also keep y within E/V of its value y0 at the reference list, where E is
/// the sum of their excesses ±q*(p - y0) of one sign. A list that sells nothing counts as having the margin y0.
/// </summary>
internal static class OpenPoolBound
{
    /// <summary>Credits the pool's flips. Returns the term at the reference list, and the size of its parts.</summary>
    public static (double Term, double Magnitude) Credit(OpenPool pool, int index, FlipOrder order, FlipCredits credits)
    {
        var (units, value) = order.TotalsOf(index);
        var margin = units > 0 ? value / units : 0;
        var limits = new Limits(pool, order, margin);
        var marginSize = units > 0 ? limits.ValueSize / units : 0;
        var padding = RoundingError.OfSum(pool.Members.Length) * (units + limits.Addable);
        double least = units - padding, greatest = units + padding, addable = limits.Addable + padding;
        double excessUp = 0, excessDown = 0;
        foreach (var (sku, change, valueChange) in order.FlipsOf(index))
        {
            var isAdded = change > 0;
            var skuUnits = Math.Abs(change);
            var excess = valueChange - margin * change;
            var error = RoundingError.OfFormula * (Math.Abs(valueChange) + marginSize * skuUnits);

            // This flip and the later ones must still be able to reach the floor.
            var before = double.MaxNative(least, pool.VolumeFloor - addable + (isAdded ? 0 : skuUnits));
            var shift = double.MinNative(
                (isAdded ? excessDown : excessUp) / double.MaxNative(before, limits.LeastVolume),
                isAdded ? margin - limits.LeastMargin : limits.GreatestMargin - margin);
            var gain = excess + skuUnits * shift + error;
            var after = gain > 0
                ? double.MaxNative(limits.LeastVolume, double.MaxNative(before, pool.KeptUnits) + change)
                : double.MaxNative(greatest + change, pool.KeptUnits > 0 ? pool.KeptUnits : skuUnits);
            var alone = excess / double.MaxNative(units + change, limits.LeastVolume);
            credits.Add(sku, pool.Weight * (gain / after), pool.Weight * alone);

            excessUp += double.MaxNative(0, excess) + error;
            excessDown += double.MaxNative(0, -excess) + error;
            least += isAdded ? 0 : change;
            greatest += isAdded ? change : 0;
            addable -= isAdded ? change : 0;
        }

        // Where a list may sell nothing, its term is 0, and not what a negative y0 would give.
        var maySellNothing = pool.KeptUnits == 0 && pool.VolumeFloor == 0;
        return (pool.Weight * (maySellNothing ? Math.Max(0, margin) : margin), pool.Weight * marginSize);
    }

    // What holds for every list of the pool that sells something.
    private readonly struct Limits
    {
        public Limits(OpenPool pool, FlipOrder order, double margin)
        {
            var keptMargin = pool.KeptUnits > 0 ? pool.KeptValue / pool.KeptUnits : margin;
            (LeastMargin, GreatestMargin) = (Math.Min(margin, keptMargin), Math.Max(margin, keptMargin));
            ValueSize = Math.Abs(pool.KeptValue);
            var leastUnits = double.MaxValue;
            foreach (var (sku, units, value) in pool.Members)
            {
                leastUnits = double.MinNative(leastUnits, units);
                LeastMargin = double.MinNative(LeastMargin, value / units);
                GreatestMargin = double.MaxNative(GreatestMargin, value / units);
                Addable += order.Reference[sku] ? 0 : units;
                ValueSize += order.Reference[sku] ? Math.Abs(value) : 0;
            }

            LeastVolume = pool.KeptUnits > 0 ? pool.KeptUnits : leastUnits;
        }

        public double LeastVolume { get; }

        public double LeastMargin { get; }

        public double GreatestMargin { get; }

        /// <summary>The units that the reference list leaves out.</summary>
        public double Addable { get; }

        /// <summary>The sum of |p*q| in the reference list.</summary>
        public double ValueSize { get; }
    }
}
