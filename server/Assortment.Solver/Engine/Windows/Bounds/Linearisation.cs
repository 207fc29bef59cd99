using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// For any y0, R/V = y0 + (R - y0*V)/V. In a window a &lt;= V &lt;= b the last term is at most its value with a or
/// with b below the line, whichever its sign. So Z is at most the larger of two linear functions:
/// <code>L_m = s*Q*y0 + (1 - s)*R + (s*Q/m)*(R - y0*V) - K,   m = a or b</code>
/// With y0 near the best list's R/V, the error is of second order in the window's width.
/// </summary>
internal readonly struct Linearisation
{
    private readonly double directShare;
    private readonly double referenceMargin;
    private readonly double slope;
    private readonly double constant;

    public Linearisation(in PaperObjective objective, double referenceMargin, double edge)
    {
        directShare = objective.DirectShare;
        this.referenceMargin = referenceMargin;

        // Where nothing sells, nothing is substituted, and L = Z = -K.
        slope = edge > 0 ? objective.SubstitutableUnits / edge : 0;
        constant = edge > 0 ? objective.SubstitutableUnits * referenceMargin : 0;
    }

    /// <summary>What keeping this SKU adds to L.</summary>
    public double WeightOf(in Candidate sku) => Variable(sku.Units, sku.Value, sku.Cost);

    public double At(in Totals list) => constant + Variable(list.Units, list.Value, list.Cost);

    /// <summary>The size of the terms that cancel in L, for lists up to this volume. Rounding grows with it.</summary>
    public double Magnitude(double volume) => Math.Abs(constant) + slope * Math.Abs(referenceMargin) * volume;

    private double Variable(double units, double value, double cost) =>
        directShare * value + slope * (value - referenceMargin * units) - cost;
}
