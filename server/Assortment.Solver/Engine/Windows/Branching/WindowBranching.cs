using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// Branch and bound on the kept volume. Each window is bounded, rounded and reduced, and is split until its
/// linearisation is tight. What then remains is a core: enumeration finishes it, or it stays open for CP-SAT.
/// </summary>
internal sealed class WindowBranching(SearchState search, OpenCores openCores)
{
    private const double ErrorShareWorthSplitting = 0.2;

    // Where the relaxation is flat in V, windows would have to be tiny throughout. So splitting has an allowance,
    // and a smaller one where each window costs an LP.
    private int splitsLeft = search.Rows.Length == 0 ? 500 : 40;
    private WindowBounds? bounds;
    private CoreEnumeration? enumeration;

    /// <summary>The bounds of the node that was relaxed last.</summary>
    public WindowBounds Bounds => bounds ??= new WindowBounds(search);

    /// <param name="node">What to explore.</param>
    /// <param name="isWholeRemainder">No other node is in hand, so this one's bound can be reported.</param>
    public void Explore(Node node, bool isWholeRemainder = false)
    {
        while (TryRelax(ref node, out var rows))
        {
            if (isWholeRemainder)
            {
                search.BoundRemainder(node.Bound);
            }

            if (search.Effort.IsSpent)
            {
                search.Certificate.Abandon(node.Bound);
                return;
            }

            var before = node;
            var isTight = IsTight(node);
            ReducedCostFixing.Apply(search, ref node, Bounds.Live);
            node.ReferenceMargin = Bounds.Live[0].Margin;
            var isWorthSplitting = !isTight && node.FreeCount > search.Tuning.SkusTooFewToSplit && splitsLeft > 0;
            if (before.Window.SpansMagnitudes || (isWorthSplitting && before.Window.CanSplit))
            {
                if (Width(node) < Width(before) / 2)
                {
                    continue;
                }

                Split(node);
            }
            else if (!TryEnumerate(node, hasRules: rows.Length > 0))
            {
                if (node.FreeCount < before.FreeCount * 0.75)
                {
                    continue;
                }

                openCores.Add(SavedNode.Of(search, node));
            }

            return;
        }
    }

    /// <summary>Propagates and bounds the node. False if that disposes of it.</summary>
    public bool TryRelax(ref Node node, out LinearRow[] rows)
    {
        rows = [];
        if (search.Incumbent.TryPrune(node.Bound)
            || !RangePropagation.TryApply(search, ref node)
            || !RowPropagation.TryApply(search, ref node, out rows))
        {
            return false;
        }

        if (node.FreeCount == 0)
        {
            search.Offer(node, []);
            return false;
        }

        var isOpen = Bounds.Relax(ref node, rows);
        search.Certificate.ReportProgress();
        return isOpen;
    }

    /// <summary>Explores both halves of the window, first the one nearer to the best list.</summary>
    public void Split(in Node node)
    {
        splitsLeft--;
        var middle = node.Window.Middle;
        var lower = node with { Window = node.Window with { High = middle * (1 + search.Padding) } };
        var upper = node with { Window = node.Window with { Low = middle * (1 - search.Padding) } };
        var lowerFirst = search.BestTotals.Units < middle;
        Explore(lowerFirst ? lower : upper);
        Explore(lowerFirst ? upper : lower);
    }

    private static double Width(in Node node) => node.Window.High - node.Window.Low;

    private bool IsTight(in Node node) => Bounds.LinearisationError(node)
        <= ErrorShareWorthSplitting * (Bounds.Live[0].Bound - search.Incumbent.Objective);

    private bool TryEnumerate(in Node node, bool hasRules)
    {
        if (search.Settings.Method == SolveMethod.CpSat && node.FreeCount > 0)
        {
            return false;
        }

        enumeration ??= new CoreEnumeration(search);
        foreach (var relaxation in Bounds.Live)
        {
            if (!enumeration.TryFinish(node, relaxation, hasRules))
            {
                return false;
            }
        }

        return true;
    }
}
