using System.Runtime.InteropServices;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>
/// A list of a core that can be changed flip by flip, with what each flip would gain and do to the rows. Its sums
/// drift, so it only proposes: a list is valued afresh before it becomes the incumbent.
/// </summary>
internal sealed class WorkingList
{
    private const int MaxPasses = 4;

    // A coefficient is often cut to just what its row needs. Without leeway, drift would make that seem too little.
    private const double Drift = 1e-12;

    private readonly Core core;
    private readonly Columns<(int Pool, double Units, double Value)> inPools;
    private readonly Columns<(int Row, double Coefficient)> inRows;
    private readonly (double Units, double Value, double Term)[] totals;
    private readonly double[] surplus;
    private readonly double[]? premiums;
    private readonly List<int> gainers = [];
    private readonly List<double> ranks = [];

    /// <param name="columns">Of the core that it is a list of.</param>
    /// <param name="keep">The list, which is taken over.</param>
    /// <param name="premiums">If given, the rows need not hold, and pay this for each kept SKU instead.</param>
    public WorkingList(CoreColumns columns, bool[] keep, double[]? premiums = null)
    {
        core = columns.Core;
        this.premiums = premiums;
        inPools = columns.PoolsOf;
        inRows = columns.RowsOf;
        Keep = keep;
        Objective = core.Constant;
        for (var sku = 0; sku < keep.Length; sku++)
        {
            Objective += keep[sku] ? core.Weights[sku] : 0;
        }

        totals = new (double, double, double)[core.Pools.Length];
        for (var index = 0; index < totals.Length; index++)
        {
            var (units, value) = core.Pools[index].TotalsAt(keep);
            totals[index] = (units, value, core.Pools[index].TermAt(units, value));
            Objective += totals[index].Term;
        }

        surplus = new double[core.Rows.Length];
        for (var index = 0; index < surplus.Length; index++)
        {
            var row = core.Rows[index];
            var min = row.Min - Drift * Math.Abs(row.Min);
            surplus[index] = premiums is null ? Term.SumOfKept(row.Terms, keep) - min : double.PositiveInfinity;
        }
    }

    public bool[] Keep { get; }

    public double Objective { get; private set; }

    /// <summary>-1 where the list meets every row.</summary>
    public int FirstBrokenRow => Array.FindIndex(surplus, amount => amount < 0);

    /// <summary>How far the list exceeds a row's minimum.</summary>
    public double SurplusOf(int row) => surplus[row];

    public double GainOf(int sku)
    {
        var sign = Keep[sku] ? -1 : 1;
        var gain = sign * (core.Weights[sku] + (premiums?[sku] ?? 0));
        foreach (var (pool, units, value) in inPools[sku])
        {
            gain += Changed(pool, sign, units, value).Term - totals[pool].Term;
        }

        return gain;
    }

    /// <summary>Whether flipping the SKU makes no row fail, or fail further.</summary>
    public bool MayFlip(int sku)
    {
        var sign = Keep[sku] ? -1 : 1;
        foreach (var (row, coefficient) in inRows[sku])
        {
            if (sign * coefficient < 0 && surplus[row] + sign * coefficient < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>How much the flip mends the rows, less what it breaks, each row counting by its weight.</summary>
    public double ReliefOf(int sku, ReadOnlySpan<double> rowWeights)
    {
        var sign = Keep[sku] ? -1 : 1;
        var relief = 0.0;
        foreach (var (row, coefficient) in inRows[sku])
        {
            var after = surplus[row] + sign * coefficient;
            relief += rowWeights[row] * (double.MinNative(0, after) - double.MinNative(0, surplus[row]));
        }

        return relief;
    }

    /// <summary>Makes the flips that gain and are allowed, the lowest rank first, in a few passes.</summary>
    /// <param name="rankOf">Given a SKU and its gain.</param>
    public void Improve(Func<int, double, double> rankOf)
    {
        var passesLeft = MaxPasses;
        while (passesLeft > 0 && TryImprove(rankOf))
        {
            passesLeft--;
        }
    }

    /// <summary>Makes each of these flips that gains and is allowed when its turn comes.</summary>
    public void FlipThoseThatGain(ReadOnlySpan<int> skus)
    {
        foreach (var sku in skus)
        {
            if (MayFlip(sku) && GainOf(sku) > 0)
            {
                Flip(sku);
            }
        }
    }

    public void ChangeTo(ReadOnlySpan<bool> keep)
    {
        for (var sku = 0; sku < keep.Length; sku++)
        {
            if (Keep[sku] != keep[sku])
            {
                Flip(sku);
            }
        }
    }

    public void Flip(int sku)
    {
        var sign = Keep[sku] ? -1 : 1;
        Keep[sku] ^= true;
        Objective += sign * core.Weights[sku];
        foreach (var (pool, units, value) in inPools[sku])
        {
            var changed = Changed(pool, sign, units, value);
            Objective += changed.Term - totals[pool].Term;
            totals[pool] = changed;
        }

        foreach (var (row, coefficient) in inRows[sku])
        {
            surplus[row] += sign * coefficient;
        }
    }

    private bool TryImprove(Func<int, double, double> rankOf)
    {
        gainers.Clear();
        ranks.Clear();
        for (var sku = 0; sku < Keep.Length; sku++)
        {
            if (MayFlip(sku) && GainOf(sku) is > 0 and var gain)
            {
                gainers.Add(sku);
                ranks.Add(rankOf(sku, gain));
            }
        }

        CollectionsMarshal.AsSpan(ranks).Sort(CollectionsMarshal.AsSpan(gainers));
        FlipThoseThatGain(CollectionsMarshal.AsSpan(gainers));
        return gainers.Count > 0;
    }

    private (double Units, double Value, double Term) Changed(int pool, int sign, double units, double value)
    {
        var now = totals[pool];
        (units, value) = (now.Units + sign * units, now.Value + sign * value);

        // Otherwise what rounding leaves of an emptied pool would be divided by itself.
        return units > now.Units * 1e-12 ? (units, value, core.Pools[pool].TermAt(units, value)) : default;
    }
}
