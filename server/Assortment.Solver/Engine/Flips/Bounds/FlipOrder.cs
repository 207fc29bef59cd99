using Assortment.Solver.Engine.Flips.Cores;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// The flips of a reference list, the likeliest first: those that lose least for their size, at the last prices. A flip
/// adds one SKU to that list or removes one. Any order gives a true bound, and this one gives a tight one.
/// </summary>
internal sealed class FlipOrder
{
    private readonly Columns<Member> ordered;
    private readonly (double Units, double Value)[] totals;

    /// <param name="columns">Of the core whose SKUs to order.</param>
    /// <param name="reference">The list that they flip.</param>
    /// <param name="premiums">By SKU: what the rows pay for keeping it.</param>
    /// <param name="scratch">Holds the order for as long as it is used.</param>
    public FlipOrder(CoreColumns columns, bool[] reference, double[] premiums, Columns<Member> scratch)
    {
        var core = columns.Core;
        ordered = scratch;
        Reference = reference;
        Losses = new double[core.Count];
        totals = new (double, double)[core.Pools.Length];
        var keys = new double[core.Count];
        var memberCounts = new int[core.Pools.Length];
        for (var index = 0; index < totals.Length; index++)
        {
            totals[index] = core.Pools[index].TotalsAt(reference);
            memberCounts[index] = core.Pools[index].Members.Length;
            AddSingleFlips(core.Pools[index], totals[index], sizes: keys);
        }

        var skus = new int[core.Count];
        for (var sku = 0; sku < skus.Length; sku++)
        {
            skus[sku] = sku;
            Losses[sku] -= SignOf(sku) * (core.Weights[sku] + premiums[sku]);
            keys[sku] = keys[sku] > 0 ? Losses[sku] / keys[sku] : 0;
        }

        Array.Sort(keys, skus);
        ordered.Reset(memberCounts);
        foreach (var sku in skus)
        {
            var sign = SignOf(sku);
            foreach (var (pool, units, value) in columns.PoolsOf[sku])
            {
                ordered.Add(pool, new Member(sku, sign * units, sign * value));
            }
        }
    }

    public bool[] Reference { get; }

    /// <summary>By SKU: what its flip alone loses, the rows' prices included.</summary>
    public double[] Losses { get; }

    /// <summary>1 where the flip adds the SKU, and -1 where it removes it.</summary>
    public int SignOf(int sku) => Reference[sku] ? -1 : 1;

    /// <summary>The pool's members in this order, with negative units and the opposite value for a removal.</summary>
    public ReadOnlySpan<Member> FlipsOf(int pool) => ordered[pool];

    /// <summary>V and R in the reference list.</summary>
    public (double Units, double Value) TotalsOf(int pool) => totals[pool];

    // A flip's size is the money that it moves in the terms: its own value, and that of its units at the mean margin.
    private void AddSingleFlips(Pool pool, (double Units, double Value) now, double[] sizes)
    {
        var term = pool.TermAt(now.Units, now.Value);
        var margin = now.Units > 0 ? Math.Abs(now.Value) / now.Units : 0;
        foreach (var (sku, units, value) in pool.Members)
        {
            var sign = SignOf(sku);
            Losses[sku] -= pool.TermAt(now.Units + sign * units, now.Value + sign * value) - term;
            sizes[sku] += pool.SubstitutingShare * (Math.Abs(value) + margin * units);
        }
    }
}
