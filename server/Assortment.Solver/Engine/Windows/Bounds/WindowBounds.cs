using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// The relaxations for both edges of a window. Every list worth finding beats the cutoff in a live one.
/// </summary>
internal sealed class WindowBounds(
    Decisions decisions, NodeGroups? groups, Judge judge, RentedBuffers buffers, Effort effort)
{
    private readonly Relaxation[] edges = EdgesSharing(new(decisions, buffers), decisions, buffers, effort);
    private GroupSelection? selection;
    private int liveCount;

    /// <summary>Those that have not been pruned, the highest bound first.</summary>
    public ReadOnlySpan<Relaxation> Live => edges.AsSpan(0, liveCount);

    /// <summary>
    /// Bounds the node and offers the rounded solutions. False if that disposes of the node. Once the effort is overdue
    /// it may leave the node as it was, with no relaxation live.
    /// </summary>
    /// <param name="node">The groups must have loaded it.</param>
    /// <param name="rows">Restricted to it.</param>
    public bool Relax(ref Node node, LinearRow[] rows)
    {
        if (groups is { AnyBinds: true })
        {
            selection ??= new GroupSelection(groups, buffers, decisions.Keep.Length);
            selection.Arrange(decisions.Free(node));
        }

        // Without substitution, or without width, the two linearisations are the same.
        liveCount = judge.Objective.SubstitutableUnits > 0 && node.Window.High > node.Window.Low ? 2 : 1;
        for (var index = 0; index < liveCount; index++)
        {
            if (effort.IsOverdue)
            {
                liveCount = 0;
                return true;
            }

            var edge = index == 0 ? node.Window.Low : node.Window.High;
            Solve(edges[index], node, new Linearisation(judge.Objective, node.ReferenceMargin, edge), rows);
            if (edges[index].Bound > judge.Incumbent.ToBeat)
            {
                Rounding.Offer(decisions, judge, node, edges[index]);
            }
        }

        if (liveCount == 2 && edges[1].Bound > edges[0].Bound)
        {
            (edges[0], edges[1]) = (edges[1], edges[0]);
        }

        while (liveCount > 0 && judge.Incumbent.TryPrune(edges[liveCount - 1].Bound))
        {
            liveCount--;
        }

        node.Bound = Math.Min(node.Bound, edges[0].Bound);
        return liveCount > 0 && !judge.Incumbent.TryPrune(node.Bound);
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
        return window.Low > 0 ? judge.Objective.SubstitutableUnits * error * (window.High / window.Low - 1) : 0;
    }

    private static Relaxation[] EdgesSharing(
        VolumeSelection knapsack, Decisions decisions, RentedBuffers buffers, Effort effort) =>
        [new(decisions, knapsack, buffers, effort), new(decisions, knapsack, buffers, effort)];

    private void Solve(Relaxation relaxation, in Node node, Linearisation linearisation, LinearRow[] rows)
    {
        relaxation.Load(node, linearisation);
        Select(relaxation, node);
        if (rows.Length == 0 || relaxation.Bound <= judge.Incumbent.Cutoff || LinearRow.AllHold(rows, relaxation.Keep))
        {
            return;
        }

        var glop = new GlopPricing(decisions, groups, effort);
        if (glop.Solve(node, linearisation, rows, judge.Incumbent.Tolerance) is var (prices, margin))
        {
            relaxation.Load(node, linearisation);
            relaxation.AddRowPrices(rows, prices);
            Select(relaxation, node);

            // The priced knapsack has many optimal solutions, and only GLOP's is sure to meet the rows.
            relaxation.Margin = margin;
        }
    }

    // Meets the window, the count and the groups, with no LP.
    private void Select(Relaxation relaxation, in Node node)
    {
        if (groups is { AnyBinds: true })
        {
            new VolumePricing(relaxation, node, selection!, judge, effort).Solve(groups, decisions.FreeUnits(node));
        }
        else
        {
            CountPricing.Solve(relaxation, node, judge.Incumbent, effort);
        }
    }
}
