using Assortment.Solver.Engine.Flips.Simplex;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// Maximises a <see cref="FlipBound"/> over fractions of SKUs, and keeps what its prices prove about each allowed list:
/// <code>Z &lt;= Bound - the |reduced cost| of each SKU that is decided against that cost's sign</code>
/// That holds for any prices that are not negative. So an inexact price can weaken a bound but never falsify it.
/// </summary>
internal sealed class Relaxation
{
    private const double GapShareWorthMoreCuts = 0.01;

    private readonly DualSimplex simplex;
    private readonly int rowCount;

    /// <param name="linear">What to maximise.</param>
    /// <param name="rows">The core's.</param>
    /// <param name="cuts">Further rows that every allowed list meets.</param>
    /// <param name="inverse">Scratch.</param>
    public Relaxation(FlipBound linear, LinearRow[] rows, LinearRow[] cuts, BasisInverse inverse)
    {
        Linear = linear;
        rowCount = rows.Length;
        simplex = new DualSimplex(linear.Weights, inverse);
        foreach (var row in (ReadOnlySpan<LinearRow>)[.. rows, .. cuts])
        {
            simplex.Add(row);
        }

        Costs = new double[linear.Weights.Length];
        ApplyPrices();
    }

    public FlipBound Linear { get; }

    public double Bound { get; private set; }

    /// <summary>By SKU: its reduced cost, which is positive where the relaxation keeps it.</summary>
    public double[] Costs { get; }

    /// <summary>By SKU: how much of it the relaxed solution keeps.</summary>
    public double[] Shares => simplex.Shares;

    /// <summary>The core's rows, and then the cuts.</summary>
    public ReadOnlySpan<LinearRow> Rows => simplex.Rows;

    /// <summary>For each of <see cref="Rows"/>.</summary>
    public ReadOnlySpan<double> Prices => simplex.Prices;

    /// <summary>Prices the rows, and adds cuts for as long as they close a good part of the gap.</summary>
    public void Solve(Incumbent incumbent, Effort effort, int cutRounds)
    {
        var earlierBound = double.PositiveInfinity;
        for (var round = 0; ; round++)
        {
            simplex.Solve(lead: Bound - incumbent.Objective, effort);
            ApplyPrices();
            var isWorthCutting = round < cutRounds
                && Bound > incumbent.Cutoff
                && earlierBound - Bound > GapShareWorthMoreCuts * (Bound - incumbent.Objective);
            if (!isWorthCutting || effort.IsSpent || !TryAddCuts())
            {
                return;
            }

            earlierBound = Bound;
        }
    }

    /// <summary>The cuts that have a price, and so are worth keeping.</summary>
    public LinearRow[] BindingCuts()
    {
        var cuts = new List<LinearRow>();
        for (var index = rowCount; index < Rows.Length; index++)
        {
            if (Prices[index] > 0)
            {
                cuts.Add(Rows[index]);
            }
        }

        return [.. cuts];
    }

    /// <summary>By SKU: what the rows pay for keeping it.</summary>
    public double[] Premiums()
    {
        var premiums = new double[Costs.Length];
        for (var sku = 0; sku < premiums.Length; sku++)
        {
            premiums[sku] = Costs[sku] - Linear.Weights[sku];
        }

        return premiums;
    }

    /// <summary>Decides each SKU whose other decision would cost the bound its lead over the incumbent.</summary>
    public Listing[] FixByReducedCosts(Incumbent incumbent)
    {
        var decisions = new Listing[Costs.Length];
        for (var sku = 0; sku < decisions.Length; sku++)
        {
            if (incumbent.TryPrune(Bound - Math.Abs(Costs[sku])))
            {
                decisions[sku] = Costs[sku] > 0 ? Listing.MustKeep : Listing.MustDelist;
            }
        }

        return decisions;
    }

    private void ApplyPrices()
    {
        Linear.Weights.CopyTo(Costs, 0);
        var (constant, magnitude) = RowPrices.AddTo(Costs, Rows, Prices);
        var bound = Linear.Constant + constant + RoundingError.OfFormula * (Linear.Magnitude + magnitude);
        foreach (var cost in Costs)
        {
            bound += double.MaxNative(0, cost);
        }

        Bound = bound;
        if (!double.IsFinite(bound))
        {
            // Prices that overflow prove nothing.
            Bound = double.PositiveInfinity;
            Array.Clear(Costs);
        }
    }

    private bool TryAddCuts()
    {
        var before = Rows.Length;
        for (var index = 0; index < before; index++)
        {
            if (RoundingCuts.Of(Rows[index], Shares) is { } cut)
            {
                simplex.Add(cut);
            }
        }

        return Rows.Length > before;
    }
}
