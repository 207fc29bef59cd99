using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// Bounds the mean margin y = R/V by its flips. With y0 its value at the reference list, each flip brings an excess
/// e = ±q*(p - y0), and y = y0 + (the sum of the flips' e)/V. A list that sells nothing counts as having the margin y0.
/// The flips are credited in one of two ways: the one that outweighs their losses by less.
/// </summary>
internal readonly ref struct OpenPoolBound
{
    private readonly OpenPool pool;
    private readonly ReadOnlySpan<Member> flips;

    // Of the reference list: V, y0, the sum of |p*q| over V, and the units that it leaves out.
    private readonly double units;
    private readonly double margin;
    private readonly double marginSize;
    private readonly double addable;

    // Of every list that sells something.
    private readonly double leastVolume;
    private readonly double leastMargin;
    private readonly double greatestMargin;

    private OpenPoolBound(OpenPool pool, ReadOnlySpan<Member> flips, (double Units, double Value) totals)
    {
        this.pool = pool;
        this.flips = flips;
        units = totals.Units;
        margin = units > 0 ? totals.Value / units : 0;
        var keptMargin = pool.KeptUnits > 0 ? pool.KeptValue / pool.KeptUnits : margin;
        (leastMargin, greatestMargin) = (Math.Min(margin, keptMargin), Math.Max(margin, keptMargin));
        var valueSize = Math.Abs(pool.KeptValue);
        var leastUnits = double.MaxValue;
        foreach (var (_, change, valueChange) in flips)
        {
            leastUnits = double.MinNative(leastUnits, Math.Abs(change));
            leastMargin = double.MinNative(leastMargin, valueChange / change);
            greatestMargin = double.MaxNative(greatestMargin, valueChange / change);
            addable += double.MaxNative(0, change);
            valueSize += change < 0 ? Math.Abs(valueChange) : 0;
        }

        marginSize = units > 0 ? valueSize / units : 0;
        leastVolume = pool.KeptUnits > 0 ? pool.KeptUnits : leastUnits;
    }

    /// <summary>Credits the pool's flips. Returns the term at the reference list, and the size of its parts.</summary>
    public static (double Term, double Magnitude) Credit(OpenPool pool, int index, FlipOrder order, FlipCredits credits)
    {
        var flips = order.FlipsOf(index);
        var bound = new OpenPoolBound(pool, flips, order.TotalsOf(index));
        var scratch = credits.Scratch(3 * flips.Length);
        var gains = scratch[..flips.Length];
        var magnitude = pool.Weight * bound.marginSize;
        bound.GainInTurn(gains);
        var charges = scratch[^flips.Length..];
        if (bound.LiftOf(gains, credits, charges) is > 0 and var lift)
        {
            var inWindow = scratch[flips.Length..^flips.Length];
            var floor = Math.Max(pool.Floor, bound.leastVolume);
            bound.GainInWindow(inWindow, floor, Math.Max(floor, pool.Ceiling()));
            if (bound.LiftOf(inWindow, credits, charges) < lift)
            {
                gains = inWindow;
                magnitude *= 1 + bound.units / floor;
            }
        }

        for (var place = 0; place < flips.Length; place++)
        {
            credits.Add(flips[place].Sku, gains[place], bound.GainAlone(flips[place]));
        }

        // Where a list may sell nothing, its term is 0, and not what a negative y0 would give.
        var maySellNothing = pool.KeptUnits == 0 && pool.Floor == 0;
        return (pool.Weight * (maySellNothing ? Math.Max(0, bound.margin) : bound.margin), magnitude);
    }

    // In a list of volume V and margin y, a flip gains ±q*(p - y)/(V ± q). The earlier flips keep V in a range, and y
    // within E/V of y0, where E is the sum of their excesses of one sign.
    private void GainInTurn(Span<double> gains)
    {
        var padding = RoundingError.OfSum(flips.Length) * (units + addable);
        double least = units - padding, greatest = units + padding, stillAddable = addable + padding;
        double excessUp = 0, excessDown = 0;
        var floor = pool.Floor;
        for (var place = 0; place < flips.Length; place++)
        {
            var change = flips[place].Units;
            var isAdded = change > 0;
            var (excess, error) = ExcessOf(flips[place]);

            // This flip and the later ones must still be able to reach the floor.
            var before = double.MaxNative(least, floor - stillAddable - double.MinNative(0, change));
            var shift = double.MinNative(
                (isAdded ? excessDown : excessUp) / double.MaxNative(before, leastVolume),
                isAdded ? margin - leastMargin : greatestMargin - margin);
            var gain = excess + Math.Abs(change) * shift + error;
            var after = gain > 0
                ? double.MaxNative(leastVolume, double.MaxNative(before, pool.KeptUnits) + change)
                : double.MaxNative(greatest + change, pool.KeptUnits > 0 ? pool.KeptUnits : Math.Abs(change));
            gains[place] = pool.Weight * (gain / after);

            excessUp += double.MaxNative(0, excess) + error;
            excessDown += double.MaxNative(0, -excess) + error;
            least += double.MinNative(0, change);
            greatest += double.MaxNative(0, change);
            stillAddable -= double.MaxNative(0, change);
        }
    }

    // A positive excess gains most at the least volume, and a negative one loses least at the greatest. In a narrow
    // window that is tight however many flips are likely.
    private void GainInWindow(Span<double> gains, double floor, double ceiling)
    {
        for (var place = 0; place < flips.Length; place++)
        {
            var (excess, error) = ExcessOf(flips[place]);
            gains[place] = pool.Weight * ((excess + error) / (excess + error > 0 ? floor : ceiling));
        }
    }

    private (double Excess, double Error) ExcessOf(in Member flip) => (
        flip.Value - margin * flip.Units,
        RoundingError.OfFormula * (Math.Abs(flip.Value) + marginSize * Math.Abs(flip.Units)));

    private double GainAlone(in Member flip) =>
        pool.Weight * (ExcessOf(flip).Excess / double.MaxNative(units + flip.Units, leastVolume));

    private double LiftOf(ReadOnlySpan<double> gains, FlipCredits credits, Span<double> charges)
    {
        for (var place = 0; place < flips.Length; place++)
        {
            charges[place] = gains[place] - GainAlone(flips[place]);
        }

        return credits.LiftOf(flips, charges);
    }
}
