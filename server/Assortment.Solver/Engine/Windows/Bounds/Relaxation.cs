using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// Bounds one <see cref="Linearisation"/> over a node by putting a price on volume, on the count and on each rule:
/// <code>L(x) &lt;= Bound - (|reduced cost| of each SKU decided against Keep) - (each price times its slack)</code>
/// That holds for any prices. So an inexact price, GLOP's for instance, can weaken a bound but never falsify it.
/// </summary>
internal sealed class Relaxation(SearchState search)
{
    private readonly double[] weights = search.Buffers.Rent<double>(search.Keep.Length);
    private Exchange[] exchanges = [];
    private double constant;
    private double magnitude;

    public Linearisation Linearisation { get; private set; }

    public Window Window { get; private set; }

    public CountRange Count { get; private set; }

    public double Bound { get; private set; }

    /// <summary>Positive where the bottom of the window binds, negative where the top does.</summary>
    public double VolumePrice { get; private set; }

    /// <summary>Likewise, for the count.</summary>
    public double CountPrice { get; private set; }

    /// <summary>By SKU: the relaxed solution, with its critical SKU kept.</summary>
    public bool[] Keep { get; } = new bool[search.Keep.Length];

    /// <summary>Of <see cref="Keep"/>, with the node's fixed SKUs.</summary>
    public Totals Totals { get; private set; }

    /// <summary>The SKU that the relaxed solution keeps only in part, if any.</summary>
    public Candidate? Critical { get; private set; }

    /// <summary>The relaxed solution's R/V.</summary>
    public double Margin { get; private set; }

    /// <summary>The relaxed solution's number of SKUs.</summary>
    public double RelaxedCount { get; private set; }

    /// <summary>The least that the bound falls when this SKU is decided against <see cref="Keep"/>.</summary>
    public double LossOf(in Candidate sku) => Math.Abs(ReducedCostOf(sku));

    /// <summary>Bounds the node for one edge of its window, under rows already restricted to the node.</summary>
    public void Solve(in Node node, double edge, LinearRow[] rows)
    {
        var linearisation = new Linearisation(search.Objective, node.ReferenceMargin, edge);
        (Linearisation, Window, Count) = (linearisation, node.Window, node.Count);
        constant = linearisation.At(node.Kept);
        magnitude = linearisation.Magnitude(node.Window.High) + Math.Abs(constant);
        foreach (ref readonly var sku in search.Free(node))
        {
            weights[sku.Sku] = linearisation.WeightOf(sku);
        }

        CountPricing.Minimise(this, search, node);
        if (Bound > search.Incumbent.Cutoff
            && !LinearRow.AllHold(rows, Keep)
            && GlopPricing.Solve(search, node, weights, rows) is var (prices, margin))
        {
            AddRowPrices(rows, prices);
            CountPricing.Minimise(this, search, node);

            // The priced knapsack has many optimal solutions, and only GLOP's is sure to meet the rows.
            Margin = margin;
        }
    }

    /// <summary>Solves the continuous knapsack that remains at a given price for each kept SKU.</summary>
    public void SolveAtCountPrice(in Node node, double countPrice)
    {
        var free = search.Free(node);
        search.Effort.Spend(2 * free.Length);
        CountPrice = countPrice;
        var (keep, volume) = (Keep, node.Kept.Units);
        foreach (ref readonly var sku in free)
        {
            var isKept = keep[sku.Sku] = weights[sku.Sku] + countPrice > 0;
            volume += sku.Units * (isKept ? 1 : 0);
        }

        (VolumePrice, Critical) = (0, null);
        var missingShare = volume < Window.Low ? MoveVolume(free, add: true, Window.Low - volume)
            : volume > Window.High ? MoveVolume(free, add: false, volume - Window.High)
            : 0;

        var (totals, gains) = (node.Kept, 0.0);
        foreach (ref readonly var sku in free)
        {
            gains += double.MaxNative(0, ReducedCostOf(sku));
            if (keep[sku.Sku])
            {
                totals = totals.Plus(sku);
            }
        }

        var volumeCharge = VolumePrice * ((VolumePrice > 0 ? Window.Low : Window.High) - node.Kept.Units);
        var countCharge = countPrice * ((countPrice > 0 ? Count.Min : Count.Max) - node.Kept.Count);
        Bound = constant + gains - volumeCharge - countCharge + RoundingError.OfFormula
            * (magnitude + gains + Math.Abs(VolumePrice) * Window.High + Math.Abs(countPrice) * free.Length);

        var critical = Critical.GetValueOrDefault();
        var relaxedUnits = totals.Units - missingShare * critical.Units;
        Totals = totals;
        RelaxedCount = totals.Count - missingShare;
        Margin = relaxedUnits > 0 ? (totals.Value - missingShare * critical.Value) / relaxedUnits : 0;
    }

    /// <summary>
    /// At the best count price many SKUs can be indifferent, unsold ones above all. Decides as many of them as it takes
    /// to bring <see cref="Keep"/> to this count, which spares the enumeration a long walk.
    /// </summary>
    public void BreakTiesToward(in Node node, int count)
    {
        var negligible = search.Incumbent.Tolerance / 10 / node.FreeCount;
        var (totals, add) = (Totals, Totals.Count < count);
        foreach (ref readonly var sku in search.Free(node))
        {
            if (totals.Count == count || Keep[sku.Sku] == add || LossOf(sku) > negligible || sku == Critical)
            {
                continue;
            }

            var flipped = add ? totals.Plus(sku) : totals.Minus(sku);
            if (sku.Units == 0 || (flipped.Units >= Window.Low && flipped.Units <= Window.High))
            {
                (Keep[sku.Sku], totals) = (add, flipped);
                Bound += LossOf(sku);
            }
        }

        Totals = totals;
    }

    /// <summary>The mean size of a weight, as a first guess at the size of a price.</summary>
    public double MeanWeight(in Node node)
    {
        var sum = 0.0;
        foreach (ref readonly var sku in search.Free(node))
        {
            sum += Math.Abs(weights[sku.Sku]);
        }

        return sum / node.FreeCount;
    }

    private double ReducedCostOf(in Candidate sku) => weights[sku.Sku] + CountPrice + VolumePrice * sku.Units;

    // Returns the share of the critical SKU that the relaxed solution leaves out.
    private double MoveVolume(ReadOnlySpan<Candidate> free, bool add, double needed)
    {
        if (exchanges.Length < free.Length)
        {
            exchanges = search.Buffers.Rent<Exchange>(free.Length);
        }

        var count = 0;
        for (var position = 0; position < free.Length; position++)
        {
            ref readonly var sku = ref free[position];
            exchanges[count] = new Exchange(Math.Abs(weights[sku.Sku] + CountPrice) / sku.Units, sku.Units, position);
            count += Keep[sku.Sku] != add & sku.Units > 0 ? 1 : 0;
        }

        if (count == 0)
        {
            return 0;
        }

        var (critical, share) = WeightedSelection.Cover(exchanges.AsSpan(0, count), needed);
        foreach (var exchange in exchanges.AsSpan(0, critical))
        {
            Keep[free[exchange.Position].Sku] = add;
        }

        Critical = free[exchanges[critical].Position];
        Keep[Critical.Value.Sku] = true;
        VolumePrice = add ? exchanges[critical].LossPerUnit : -exchanges[critical].LossPerUnit;
        return add ? 1 - share : share;
    }

    private void AddRowPrices(LinearRow[] rows, double[] prices)
    {
        var added = RowPrices.AddTo(weights, rows, prices);
        constant += added.Constant;
        magnitude += added.Magnitude;
    }
}
