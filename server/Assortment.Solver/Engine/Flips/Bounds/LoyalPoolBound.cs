using Assortment.Solver.Engine.Flips.Cores;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// Bounds a product (Q - V)*R by its flips. If they change V by dV and R by dR, it changes by
/// <code>(Q - V)*dR - R*dV - dV*dR</code>
/// The first two parts are linear, and each flip alone adds -q*r to the last, where r = p*q. What several flips add
/// beyond that is charged to them in one of two ways: the one that outweighs their losses by less.
/// </summary>
internal static class LoyalPoolBound
{
    // How many of the likeliest flips may take over a part of a later one's charge.
    private const int MaxSharers = 16;

    // Squares divide by the pool's mean margin, so that must be clearly above 0.
    private const double LeastNetValueForSquares = 1e-3;

    /// <summary>Credits the pool's flips. Returns the term at the reference list, and the size of its parts.</summary>
    public static (double Term, double Magnitude) Credit(
        LoyalPool pool, int index, FlipOrder order, FlipCredits credits)
    {
        var flips = order.FlipsOf(index);
        double allUnits = 0, allValue = 0, valueSize = Math.Abs(pool.KeptValue);
        foreach (var member in pool.Members)
        {
            allUnits += member.Units;
            allValue += member.Value;
            valueSize += Math.Abs(member.Value);
        }

        var charges = credits.Scratch(2 * flips.Length);
        var bySquares = charges[flips.Length..];
        ChargeByPairs(pool, flips, charges);
        ShareCharges(pool, flips, charges, credits);
        if (credits.LiftOf(flips, charges) is > 0 and var lift && allValue > LeastNetValueForSquares * valueSize)
        {
            ChargeBySquares(pool, flips, bySquares, allValue / allUnits);
            charges = credits.LiftOf(flips, bySquares) < lift ? bySquares : charges;
        }

        var totals = order.TotalsOf(index);
        for (var place = 0; place < flips.Length; place++)
        {
            var (sku, units, value) = flips[place];
            var alone = pool.Weight * ((pool.TotalUnits - totals.Units - units) * value - totals.Value * units);
            credits.Add(sku, alone + charges[place], alone);
        }

        return (pool.TermAt(totals.Units, totals.Value), pool.SubstitutingShare * valueSize);
    }

    // Two flips add -(dV_i*dR_j + dV_j*dR_i): a gain where they are opposite, unless margins are negative. Each gain
    // is charged to the later flip.
    private static void ChargeByPairs(LoyalPool pool, ReadOnlySpan<Member> flips, Span<double> charges)
    {
        double unitsUp = 0, unitsDown = 0, valueUp = 0, valueDown = 0;
        for (var later = 0; later < flips.Length; later++)
        {
            var (_, units, value) = flips[later];
            charges[later] = pool.Weight * (Math.Abs(value) * (value > 0 ? unitsDown : unitsUp)
                + Math.Abs(units) * (units > 0 ? valueDown : valueUp));
            unitsUp += double.MaxNative(0, units);
            unitsDown += double.MaxNative(0, -units);
            valueUp += double.MaxNative(0, value);
            valueDown += double.MaxNative(0, -value);
        }
    }

    // A pair's gain may as well be charged to its earlier flip. Where the later one cannot bear it, the two share it so
    // that they have the same to spare.
    private static void ShareCharges(
        LoyalPool pool, ReadOnlySpan<Member> flips, Span<double> charges, FlipCredits credits)
    {
        for (var later = 1; later < flips.Length; later++)
        {
            var (sku, units, value) = flips[later];
            for (var earlier = 0; earlier < Math.Min(later, MaxSharers)
                && charges[later] > credits.SpareOf(sku); earlier++)
            {
                var gain = -pool.Weight * (flips[earlier].Units * value + flips[earlier].Value * units);
                var spare = credits.SpareOf(flips[earlier].Sku) - charges[earlier];
                if (spare > 0 && gain > 0)
                {
                    var shared = double.MinNative(gain, (spare + charges[later] - credits.SpareOf(sku)) / 2);
                    charges[earlier] += shared;
                    charges[later] -= shared;
                }
            }
        }
    }

    // For any margin m above 0, -dV*dR is at most D^2/(4*m), where D = dR - m*dV. So a flip's charge does not grow with
    // the number of others where margins are equal, which suits a group of many look-alikes.
    private static void ChargeBySquares(LoyalPool pool, ReadOnlySpan<Member> flips, Span<double> charges, double margin)
    {
        double excessUp = 0, excessDown = 0;
        for (var place = 0; place < flips.Length; place++)
        {
            var (_, units, value) = flips[place];
            var excess = value - margin * units;
            var square = Math.Abs(excess) * (Math.Abs(excess) + 2 * (excess > 0 ? excessUp : excessDown));
            charges[place] = pool.Weight * (square / (4 * margin) + units * value);
            excessUp += double.MaxNative(0, excess);
            excessDown += double.MaxNative(0, -excess);
        }
    }
}
