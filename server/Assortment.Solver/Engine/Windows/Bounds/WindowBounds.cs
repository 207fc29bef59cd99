using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// The relaxations for both edges of a window. Every list worth finding beats the cutoff in a live one.
/// </summary>
internal sealed class WindowBounds(SearchState search)
{
    private readonly Relaxation[] edges = [new(search), new(search)];
    private int liveCount;

    /// <summary>Those that have not been pruned, the highest bound first.</summary>
    public ReadOnlySpan<Relaxation> Live => edges.AsSpan(0, liveCount);

    /// <summary>Bounds the node and offers the rounded solutions. False if that disposes of the node.</summary>
    public bool Relax(ref Node node, LinearRow[] rows)
    {
        // Without substitution, or without width, the two linearisations are the same.
        liveCount = search.Objective.SubstitutableUnits > 0 && node.Window.High > node.Window.Low ? 2 : 1;
        for (var index = 0; index < liveCount; index++)
        {
            edges[index].Solve(node, index == 0 ? node.Window.Low : node.Window.High, rows);
            if (edges[index].Bound > search.Incumbent.ToBeat)
            {
                Rounding.Offer(search, node, edges[index]);
            }
        }

        if (liveCount == 2 && edges[1].Bound > edges[0].Bound)
        {
            (edges[0], edges[1]) = (edges[1], edges[0]);
        }

        while (liveCount > 0 && search.Incumbent.TryPrune(edges[liveCount - 1].Bound))
        {
            liveCount--;
        }

        node.Bound = Math.Min(node.Bound, edges[0].Bound);
        return liveCount > 0 && !search.Incumbent.TryPrune(node.Bound);
    }

    /// <summary>
    /// How far the two linearisations differ at the relaxed solutions: the part of the gap that splitting closes.
    /// </summary>
    public double LinearisationError(in Node node)
    {
        var error = 0.0;
        foreach (var relaxation in Live)
        {
            error = Math.Max(error, Math.Abs(relaxation.Margin - node.ReferenceMargin));
        }

        var window = Live[0].Window;
        return window.Low > 0 ? search.Objective.SubstitutableUnits * error * (window.High / window.Low - 1) : 0;
    }
}
