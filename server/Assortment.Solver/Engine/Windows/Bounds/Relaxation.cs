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
internal sealed class Relaxation(Decisions decisions, VolumeSelection knapsack, RentedBuffers buffers, Effort effort)
{
    private readonly double[] weights = buffers.Rent<double>(decisions.Keep.Length);
    private double magnitude;

    public Linearisation Linearisation { get; private set; }

    /// <summary>By SKU: what keeping it adds to L, with the prices of its rules.</summary>
    public double[] Weights => weights;

    /// <summary>The same for keeping no free SKU.</summary>
    public double Constant { get; private set; }

    public Window Window { get; private set; }

    public CountRange Count { get; private set; }

    public double Bound { get; private set; }

    /// <summary>Positive where the bottom of the window binds, negative where the top does.</summary>
    public double VolumePrice { get; private set; }

    /// <summary>Likewise, for the count.</summary>
    public double CountPrice { get; private set; }

    /// <summary>Likewise, by group. Empty where no group binds.</summary>
    public double[] GroupPrices { get; private set; } = [];

    /// <summary>By SKU: the relaxed solution, with its critical SKU kept. It meets the quota of every group.</summary>
    public bool[] Keep { get; } = new bool[decisions.Keep.Length];

    /// <summary>Of <see cref="Keep"/>, with the node's fixed SKUs.</summary>
    public Totals Totals { get; private set; }

    /// <summary>The SKU that the relaxed solution keeps only in part, if there is one and no group binds.</summary>
    public Candidate? Critical { get; private set; }

    /// <summary>The relaxed solution's R/V.</summary>
    public double Margin { get; set; }

    /// <summary>The relaxed solution's number of SKUs.</summary>
    public double RelaxedCount { get; private set; }

    /// <summary>The least that the bound falls when this SKU is decided against <see cref="Keep"/>.</summary>
    public double LossOf(in Candidate sku) => Math.Abs(ReducedCostOf(sku));

    /// <summary>Starts anew, with no price on any rule.</summary>
    public void Load(in Node node, Linearisation linearisation)
    {
        Linearisation = linearisation;
        Window = node.Window;
        Count = node.Count;
        Critical = null;
        GroupPrices = [];
        Constant = linearisation.At(node.Kept);
        magnitude = linearisation.Magnitude(node.Window.High) + Math.Abs(Constant);
        foreach (ref readonly var sku in decisions.Free(node))
        {
            weights[sku.Sku] = linearisation.WeightOf(sku);
        }
    }

    public void AddRowPrices(LinearRow[] rows, double[] prices)
    {
        var added = RowPrices.AddTo(weights, rows, prices);
        Constant += added.Constant;
        magnitude += added.Magnitude;
    }

    public void AddGroupPrices(in Node node, NodeGroups groups, GroupSelection selection)
    {
        var quotas = groups.Quotas;
        var prices = new double[quotas.Length];
        for (var group = 0; group < prices.Length; group++)
        {
            prices[group] = selection.PriceOf(group);
            Constant -= prices[group] * (prices[group] > 0 ? quotas[group].Least : quotas[group].Most);
            magnitude += Math.Abs(prices[group]) * quotas[group].Free;
        }

        GroupPrices = prices;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            weights[sku.Sku] += prices[groups.GroupOf[sku.Sku]];
        }
    }

    /// <summary>Solves the continuous knapsack that remains at a given price for each kept SKU.</summary>
    public void SolveAtCountPrice(in Node node, double countPrice)
    {
        effort.Spend(2 * node.FreeCount);
        knapsack.Select(node, weights, countPrice, Keep);
        Conclude(node, knapsack.VolumePrice, countPrice);
        Critical = knapsack.Critical?.Sku;
        if (knapsack.Critical is var (critical, missingShare))
        {
            Blend(Totals, Totals.Minus(critical), missingShare);
        }
    }

    /// <summary>Works out the bound at these prices, for which <see cref="Keep"/> is a best list.</summary>
    public void Conclude(in Node node, double volumePrice, double countPrice)
    {
        VolumePrice = volumePrice;
        CountPrice = countPrice;
        var keep = Keep;
        var totals = node.Kept;
        var gains = 0.0;
        var weightOf = weights;

        // Scalar on purpose: Vector256 sums, here and where SKUs are fixed, are slower at most sizes.
        foreach (ref readonly var sku in decisions.Free(node))
        {
            gains += double.MaxNative(0, weightOf[sku.Sku] + countPrice + volumePrice * sku.Units);
            if (keep[sku.Sku])
            {
                totals = totals.Plus(sku);
            }
        }

        var volumeCharge = volumePrice * ((volumePrice > 0 ? Window.Low : Window.High) - node.Kept.Units);
        var countCharge = countPrice * ((countPrice > 0 ? Count.Min : Count.Max) - node.Kept.Count);
        Bound = Constant + gains - volumeCharge - countCharge + RoundingError.OfFormula
            * (magnitude + gains + Math.Abs(volumePrice) * Window.High + Math.Abs(countPrice) * node.FreeCount);
        Totals = totals;
        RelaxedCount = totals.Count;
        Margin = totals.Margin;
    }

    /// <summary>Records that the relaxed solution lies this share of the way from one list to another.</summary>
    public void Blend(in Totals from, in Totals to, double share)
    {
        var units = from.Units + share * (to.Units - from.Units);
        RelaxedCount = from.Count + share * (to.Count - from.Count);
        Margin = units > 0 ? (from.Value + share * (to.Value - from.Value)) / units : 0;
    }

    /// <summary>
    /// At the best count price many SKUs can be indifferent, unsold ones above all. Decides as many of them as it takes
    /// to bring <see cref="Keep"/> to this count, which spares the enumeration a long walk.
    /// </summary>
    public void BreakTiesToward(in Node node, int count, double negligibleLoss)
    {
        var totals = Totals;
        var add = totals.Count < count;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            if (totals.Count == count || Keep[sku.Sku] == add || LossOf(sku) > negligibleLoss || sku == Critical)
            {
                continue;
            }

            var flipped = add ? totals.Plus(sku) : totals.Minus(sku);
            if (sku.Units == 0 || (flipped.Units >= Window.Low && flipped.Units <= Window.High))
            {
                Keep[sku.Sku] = add;
                totals = flipped;
                Bound += LossOf(sku);
            }
        }

        Totals = totals;
    }

    /// <summary>The size of all the weights together, as a first hint at the size of a price.</summary>
    public double SizeOf(in Node node)
    {
        var sum = 0.0;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            sum += Math.Abs(weights[sku.Sku]);
        }

        return sum;
    }

    private double ReducedCostOf(in Candidate sku) => weights[sku.Sku] + CountPrice + VolumePrice * sku.Units;
}
