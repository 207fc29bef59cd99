using Assortment.Solver.Engine.Flips.Cores;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// A linear function that equals Z at a reference list, and is at least Z at every allowed list of the core:
/// <code>Z &lt;= Constant + the Weights of the kept SKUs</code>
/// Any list is the reference with some flips. Make them one after another, in a <see cref="FlipOrder"/>, and credit
/// each with the most that it can gain after any choice of the earlier ones. The likeliest flips come first, so they
/// are credited with little more than they gain. The last are credited with too much, but lose more than that.
/// </summary>
internal sealed class FlipBound
{
    public FlipBound(Core core, FlipOrder order)
    {
        Order = order;
        var credits = new FlipCredits(order);
        Constant = core.Constant;
        Magnitude = core.Magnitude;
        for (var index = 0; index < core.Pools.Length; index++)
        {
            var (term, magnitude) = core.Pools[index] is OpenPool open
                ? OpenPoolBound.Credit(open, index, order, credits)
                : LoyalPoolBound.Credit((LoyalPool)core.Pools[index], index, order, credits);
            Constant += term;
            Magnitude += magnitude;
        }

        Charges = credits.Charges;
        Weights = new double[core.Count];
        for (var sku = 0; sku < core.Count; sku++)
        {
            Weights[sku] = core.Weights[sku] + order.SignOf(sku) * credits.Totals[sku];
            Constant += order.Reference[sku] ? credits.Totals[sku] : 0;
            Magnitude += Math.Abs(credits.Totals[sku]);
        }
    }

    public FlipOrder Order { get; }

    public double[] Weights { get; }

    public double Constant { get; }

    /// <summary>The size of the numbers behind it. Rounding grows with that.</summary>
    public double Magnitude { get; }

    /// <summary>By SKU: how much more its flip is credited with than it gains alone.</summary>
    public double[] Charges { get; }
}
