using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Engine.Flips.Simplex;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// Each node goes through rounds: it is bounded, its relaxed solution is rounded, and SKUs are fixed by their reduced
/// costs. That goes on while it shrinks the core or the gap. What then remains is enumerated, or split.
/// </summary>
internal sealed class BranchAndBound(
    FlipProblem flips, SolveSettings settings, Referee referee, Certificate certificate, Effort effort)
{
    // Another round is worth it if the last has left at most this share of the gap, or of the SKUs.
    private const double GapShareWorthARound = 0.85;
    private const double SkuShareWorthARound = 0.5;

    private const int CutRoundsAtRoot = 20;

    // So few SKUs are enumerated without waiting for further rounds.
    private const int FewSkus = 12;

    // A round takes about this many of Effort's steps for each number of its core.
    private const int StepsPerNumber = 8;

    private readonly Incumbent incumbent = referee.Incumbent;
    private readonly BasisInverse inverse = new();
    private readonly CoreColumns columns = new();
    private readonly Columns<Member> orderedFlips = new();
    private readonly Branches branches = new(flips);
    private readonly OpenNodes open = new(settings.Tuning.OpenCoreNumbers, referee.Incumbent, certificate);

    public void Run(Node root)
    {
        for (var node = root; node is not null; node = effort.IsSpent ? null : open.TakeNext())
        {
            Explore(node);
        }

        certificate.Abandon(open.Bound);
    }

    private void Explore(Node start)
    {
        var next = start;
        for (var round = 0; next is not null && !incumbent.TryPrune(next.Bound) && next.Reduce() is { } node; round++)
        {
            next = Round(node, isFirst: round == 0);
        }
    }

    // Returns the node for another round, or null once it is finished, split or given up.
    private Node? Round(Node node, bool isFirst)
    {
        var core = node.Core;
        if (core.Count == 0)
        {
            referee.Offer(core, []);
            return null;
        }

        columns.Load(core);
        var relaxation = Relax(node, isFirst);
        var bound = Math.Min(node.Bound, relaxation.Bound);
        var brokenShares = incumbent.TryPrune(bound) ? [] : OfferRounded(core, relaxation);
        certificate.BoundRemainder(Math.Max(bound, open.Bound));
        if (IsOver(bound))
        {
            return null;
        }

        var decisions = relaxation.FixByReducedCosts(incumbent);
        var freeCount = decisions.AsSpan().Count(Listing.Free);

        // A branch's first round owes its lower bound to the branching.
        var isGettingOn = brokenShares.Length > 0
            || freeCount < SkuShareWorthARound * core.Count
            || (GapAt(bound) < GapShareWorthARound * GapAt(node.Bound) && !(isFirst && node.Depth > 0));
        if ((!isGettingOn || freeCount <= FewSkus) && TryEnumerate(node, relaxation, decisions))
        {
            return null;
        }

        var next =
            Successor(node, relaxation) with { Core = core.With(brokenShares), Decisions = decisions, Bound = bound };
        return isGettingOn ? next : Finish(next, relaxation);
    }

    private Relaxation Relax(Node node, bool isFirst)
    {
        var core = node.Core;
        effort.Spend(StepsPerNumber * core.Size());
        var linear = new FlipBound(core, new FlipOrder(columns, node.Reference, node.Premiums, orderedFlips));
        var relaxation = new Relaxation(linear, core.RowsAndWindows(), node.Cuts, inverse);
        var cutRounds = core.Rows.Length <= settings.Tuning.RowsTooFewForCuts ? 0
            : node.Depth > 0 ? 1
            : isFirst ? 0
            : CutRoundsAtRoot;
        relaxation.Solve(incumbent, effort, cutRounds);
        return relaxation;
    }

    // Returns the deferred shares that the rounded list breaks.
    private LinearRow[] OfferRounded(Core core, Relaxation relaxation)
    {
        if (Rounding.Of(columns, relaxation, effort) is not { } list)
        {
            return [];
        }

        // With fewer rows, rounding does well enough alone.
        var isCrowded = core.Rows.Length > Math.Max(core.Count, Enumeration.MaxRows);
        if (isCrowded && relaxation.Bound - list.Objective > incumbent.Tolerance)
        {
            Swaps.Improve(list, core.Rows, relaxation, effort);
        }

        if (list.Objective > incumbent.ToBeat)
        {
            referee.Offer(core, list.Keep);
        }

        return flips.Shares.BrokenBy(core, list.Keep);
    }

    private bool TryEnumerate(Node node, Relaxation relaxation, Listing[] decisions) =>
        settings.Method != SolveMethod.CpSat
        && relaxation.Rows.Length <= Enumeration.MaxRows
        && new Enumeration(node.Core, relaxation, decisions, referee)
            .TryFinish(settings.Tuning.EnumerationSteps / (node.Depth == 0 ? 1 : 10), effort);

    // The next bound is tightest at a list from which no flip gains, with the rows' prices paid in place of the rows
    // being met. The relaxed solution would serve worse: it takes every one of several look-alikes that the last bound
    // favours, the next takes none of them, and so on.
    private Node Successor(Node node, Relaxation relaxation)
    {
        var premiums = relaxation.Premiums();
        var reference = new WorkingList(columns, [.. node.Reference], premiums);
        reference.Improve((_, gain) => -gain);
        return node with { Reference = reference.Keep, Premiums = premiums, Cuts = relaxation.BindingCuts() };
    }

    private Node? Finish(Node node, Relaxation relaxation)
    {
        if (settings.Method == SolveMethod.CpSat)
        {
            var (bound, best) = CpSatCore.Maximise(node.Core, relaxation.Linear, referee, effort);
            var isGettingOn = GapAt(bound) < GapShareWorthARound * GapAt(node.Bound);
            node = node with { Bound = Math.Min(node.Bound, bound), Reference = best ?? node.Reference };
            if (IsOver(node.Bound))
            {
                return null;
            }

            if (isGettingOn)
            {
                return node;
            }
        }

        var (likelier, other) = branches.Of(node, relaxation, GapAt(node.Bound));
        open.Add(likelier, other);
        return null;
    }

    private double GapAt(double bound) => bound - incumbent.Objective;

    // Prunes the node if it can, and gives it up if time has run out.
    private bool IsOver(double bound)
    {
        if (effort.IsSpent)
        {
            certificate.Abandon(bound);
        }

        return incumbent.TryPrune(bound) || effort.IsSpent;
    }
}
