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

    // An enumeration that failed is tried again once it has led to fixing all but this share of the SKUs.
    private const double ShareLeftWorthRetrying = 0.75;

    // Where the relaxation is flat in V, windows would have to be tiny throughout. So splitting has an allowance,
    // and a smaller one where each window costs an LP.
    private const int SplitsWithoutRows = 500;
    private const int SplitsWithRows = 40;

    private readonly Decisions decisions = search.Decisions;
    private int splitsLeft = search.Constraints.Rows.Length == 0 ? SplitsWithoutRows : SplitsWithRows;
    private CoreEnumeration? enumeration;

    /// <summary>The bounds of the node that was relaxed last.</summary>
    public WindowBounds Bounds =>
        field ??= new WindowBounds(decisions, search.Groups, search.Judge, search.Buffers, search.Effort);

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
            Reduce(ref node);
            node.ReferenceMargin = Bounds.Live[0].Margin;
            var isWorthSplitting =
                !isTight && node.FreeCount > search.Settings.Tuning.SkusTooFewToSplit && splitsLeft > 0;
            if (before.Window.SpansMagnitudes || (isWorthSplitting && before.Window.CanSplit))
            {
                if (Width(node) < Width(before) / 2)
                {
                    continue;
                }

                Split(node);
            }
            else if (!TryEnumerate(node, hasRows: rows.Length > 0))
            {
                if (node.FreeCount < before.FreeCount * ShareLeftWorthRetrying)
                {
                    continue;
                }

                openCores.Add(SavedNode.Of(decisions, node));
            }

            return;
        }
    }

    /// <summary>Propagates and bounds the node. False if that disposes of it.</summary>
    public bool TryRelax(ref Node node, out LinearRow[] rows)
    {
        rows = [];
        if (TryAbandon(node))
        {
            return false;
        }

        var propagation = new Propagation(decisions, search.Constraints.Rows, search.Groups, search.Effort);
        if (search.Incumbent.TryPrune(node.Bound) || !propagation.TryApply(ref node, out rows))
        {
            return false;
        }

        if (node.FreeCount == 0)
        {
            search.Judge.Offer(node, []);
            return false;
        }

        var isOpen = Bounds.Relax(ref node, rows);
        search.Certificate.ReportProgress();
        return isOpen && !TryAbandon(node);
    }

    /// <summary>Fixes SKUs of the node that was relaxed last, each as its live relaxations have it.</summary>
    public void Reduce(ref Node node)
    {
        ReducedCostFixing.Apply(decisions, search.Incumbent, ref node, Bounds.Live);
        if (search.Groups is { AnyBinds: true } groups)
        {
            groups.Load(node);
            if (GroupPropagation.Apply(decisions, groups, ref node) > 0)
            {
                groups.Load(node);
            }
        }
    }

    /// <summary>Explores both halves of the window, first the one nearer to the best list.</summary>
    public void Split(in Node node)
    {
        splitsLeft--;
        var middle = node.Window.Middle;
        var lower = node with { Window = node.Window with { High = middle * (1 + decisions.Padding) } };
        var upper = node with { Window = node.Window with { Low = middle * (1 - decisions.Padding) } };
        var lowerFirst = search.Judge.BestTotals.Units < middle;
        Explore(lowerFirst ? lower : upper);
        Explore(lowerFirst ? upper : lower);
    }

    private static double Width(in Node node) => node.Window.High - node.Window.Low;

    private bool TryAbandon(in Node node)
    {
        if (search.Effort.IsOverdue)
        {
            search.Certificate.Abandon(node.Bound);
        }

        return search.Effort.IsOverdue;
    }

    private bool IsTight(in Node node) => Bounds.LinearisationError(node)
        <= ErrorShareWorthSplitting * (Bounds.Live[0].Bound - search.Incumbent.Objective);

    private bool TryEnumerate(in Node node, bool hasRows)
    {
        if (search.Settings.Method == SolveMethod.CpSat && node.FreeCount > 0)
        {
            return false;
        }

        enumeration ??= new CoreEnumeration(
            decisions, search.Groups, search.Judge, search.Settings.Tuning, search.Effort);
        foreach (var relaxation in Bounds.Live)
        {
            var isFinished = enumeration.TryFinish(node, relaxation, hasRows);
            search.Certificate.ReportProgress();
            if (!isFinished)
            {
                return false;
            }
        }

        return true;
    }
}
