using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>A set of lists: those that share some decisions, and whose volume and count lie in given ranges.</summary>
internal struct Node
{
    /// <summary>The undecided SKUs are this many at the front of <see cref="Decisions.Candidates"/>.</summary>
    public int FreeCount;

    /// <summary>Of the SKUs that are fixed as kept.</summary>
    public Totals Kept;

    public Window Window;

    public CountRange Count;

    /// <summary>y0: a guess at R/V of the best list here. Any value is valid, and a close one bounds tightly.</summary>
    public double ReferenceMargin;

    /// <summary>No list here earns more.</summary>
    public double Bound;

    /// <summary>How often this node or its ancestors have been taken up again as an open core.</summary>
    public int Attempts;
}

/// <summary>A range of the kept volume V. It is either [0, 0] or positive throughout.</summary>
internal readonly record struct Window(double Low, double High)
{
    // Far above the padding of a sum of a million units, which is 4e-10.
    private const double LeastRelativeWidth = 1e-8;

    private const double WidestRatio = 4;

    /// <summary>Geometric, since the objective depends on 1/V.</summary>
    public double Middle => Math.Sqrt(Low * High);

    /// <summary>Below this width, the padding of the halves would make up for the split.</summary>
    public bool CanSplit => High > Low * (1 + LeastRelativeWidth);

    /// <summary>Sums near the top of such a window are too coarse for volumes near its bottom.</summary>
    public bool SpansMagnitudes => High > WidestRatio * Low;
}
