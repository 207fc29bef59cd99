using Assortment.Solver.Engine.Flips.Cores;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>What the pools credit each flip with: its gain alone, and a charge for what it gains with others.</summary>
internal sealed class FlipCredits(FlipOrder order)
{
    private double[] scratch = [];

    /// <summary>By SKU: gains and charges together.</summary>
    public double[] Totals { get; } = new double[order.Losses.Length];

    /// <summary>By SKU.</summary>
    public double[] Charges { get; } = new double[order.Losses.Length];

    /// <summary>What the flip can still be charged before it seems to gain.</summary>
    public double SpareOf(int sku) => order.Losses[sku] - Charges[sku];

    /// <summary>How far these charges, one for each of the flips, would lift the bound at the last prices.</summary>
    public double LiftOf(ReadOnlySpan<Member> flips, ReadOnlySpan<double> charges)
    {
        var lift = 0.0;
        for (var place = 0; place < flips.Length; place++)
        {
            lift += double.MaxNative(0, charges[place] - double.MaxNative(0, SpareOf(flips[place].Sku)));
        }

        return lift;
    }

    public void Add(int sku, double credit, double alone)
    {
        Totals[sku] += credit;
        Charges[sku] += credit - alone;
    }

    /// <summary>Room for one pool to work in.</summary>
    public Span<double> Scratch(int length)
    {
        scratch = scratch.Length < length ? new double[2 * length] : scratch;
        return scratch.AsSpan(0, length);
    }
}
