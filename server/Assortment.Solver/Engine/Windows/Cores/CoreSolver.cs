using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// Works off the open cores, highest bound first. One that no row touches first gets a short branch and bound and a
/// dynamic programme. All that is left goes to CP-SAT: growing parts of the core for a better list, and last the whole.
/// </summary>
internal sealed class CoreSolver(SearchState search)
{
    private const int ParetoSplits = 20;

    // Each part that CP-SAT searches is this many times the last. The first has one more SKU for every few rows.
    private const double PartGrowth = 3;
    private const int RowsPerSkuOfPart = 4;

    private readonly Decisions decisions = search.Decisions;
    private readonly Tuning tuning = search.Settings.Tuning;
    private readonly WindowBranching windows = new(search, search.OpenCores);
    private readonly CpSatCore cpSat = new(
        search.Decisions, search.Constraints.Rows, search.Groups, search.Judge, search.Certificate, search.Effort);

    private int paretoSplitsLeft = ParetoSplits;

    public static void Run(SearchState search)
    {
        CoreSolver? solver = null;
        while (search.OpenCores.TakeNext(search.Effort, search.Incumbent) is { } core)
        {
            solver ??= new CoreSolver(search);
            if (core.Node.Attempts == 0)
            {
                solver.TryWithoutOrTools(core);
            }
            else
            {
                solver.SendToCpSat(core.Restore(search.Decisions));
            }

            search.BoundRemainder(double.NegativeInfinity);
        }
    }

    private void TryWithoutOrTools(SavedNode saved)
    {
        var core = saved.Restore(decisions);
        VolumeLattice.Narrow(decisions, ref core);
        if (search.Settings.Method != SolveMethod.CpSat
            && NodeRows.Restrict(decisions, core, search.Constraints.Rows, search.Effort).Length == 0)
        {
            if (!windows.TryRelax(ref core, out _))
            {
                return;
            }

            var isKnapsack = windows.Bounds.Live is [var first, ..] and [.., var last]
                && search.Groups is not { AnyBinds: true }
                && (first.CountPrice, last.CountPrice) == (0, 0)
                && first.VolumePrice * last.VolumePrice != 0;
            var branchings = isKnapsack ? tuning.FewBranchings : tuning.ManyBranchings;
            core.Bound = Math.Min(core.Bound, CoreBranching.Run(search, core, branchings));
            if (!windows.TryRelax(ref core, out _) || (isKnapsack && TryParetoSearch(core)))
            {
                return;
            }
        }

        search.OpenCores.Add(SavedNode.Of(decisions, core with { Attempts = 1 }));
    }

    // True if the core is pruned, or has been replaced by its halves.
    private bool TryParetoSearch(Node core)
    {
        foreach (var relaxation in windows.Bounds.Live)
        {
            using var programme = new ParetoSearch(core, relaxation, search.Judge, search.Certificate, search.Effort);
            if (programme.Maximise(decisions.Free(core), tuning.ParetoLists) is not { } bound)
            {
                return false;
            }

            if (!search.Incumbent.TryPrune(bound))
            {
                // The best list earns less than its linearised value, or lies beyond the window's other edge.
                var maySplit = core.Window.CanSplit && paretoSplitsLeft > 0;
                if (maySplit)
                {
                    paretoSplitsLeft--;
                    windows.Split(core with { ReferenceMargin = relaxation.Margin });
                }

                return maySplit;
            }
        }

        return true;
    }

    private void SendToCpSat(Node core)
    {
        // The linearisation is exact for lists with this margin, so the best list cannot come back overvalued.
        var best = search.Judge.BestTotals;
        if (search.Incumbent.Exists && best.Units >= core.Window.Low && best.Units <= core.Window.High)
        {
            core.ReferenceMargin = best.Margin;
        }

        if (!windows.TryRelax(ref core, out var rows))
        {
            return;
        }

        windows.Reduce(ref core);
        var firstPartSize = tuning.FirstPartSize + rows.Length / RowsPerSkuOfPart;
        var partSize = firstPartSize * Math.Pow(PartGrowth, core.Attempts - 1);
        core.Attempts++;
        if (core.FreeCount > 2 * partSize)
        {
            SolvePart(core, windows.Bounds.Live[0], (int)partSize);
            windows.Explore(core, isWholeRemainder: true);
        }
        else
        {
            SolveWhole(core);
        }
    }

    // The SKUs with the smallest reduced costs are the likeliest to differ from the relaxed solution.
    private void SolvePart(Node core, Relaxation relaxation, int size)
    {
        var doubtful = decisions.Free(core).ToArray().OrderBy(sku => relaxation.LossOf(sku)).Take(size);
        decisions.Fix(ref core, new FollowRelaxation(relaxation, [.. doubtful.Select(sku => sku.Sku)]));
        cpSat.Improve(core, relaxation.Linearisation);
    }

    private void SolveWhole(Node core)
    {
        var live = windows.Bounds.Live;
        for (var index = 0; index < live.Length; index++)
        {
            if (search.Incumbent.TryPrune(live[index].Bound))
            {
                continue;
            }

            var otherBound = index + 1 < live.Length ? live[index + 1].Bound : double.NegativeInfinity;
            var (bound, best) = cpSat.Maximise(
                core, live[index].Linearisation, partial => search.BoundRemainder(Math.Max(partial, otherBound)));
            if (!search.Incumbent.TryPrune(bound))
            {
                core.Bound = Math.Min(core.Bound, Math.Max(bound, otherBound));
                Reopen(core, best);
                return;
            }
        }
    }

    // CP-SAT's best list earns less than its linearised value, or breaks a row by less than the integers could tell.
    private void Reopen(Node core, bool[]? best)
    {
        if (search.Effort.IsSpent)
        {
            search.Certificate.Abandon(core.Bound);
            return;
        }

        if (best is null)
        {
            throw new InvalidOperationException("CP-SAT stopped with neither a list nor a proof.");
        }

        core.ReferenceMargin = cpSat.Exclude(core, best).Margin;
        if (core.Window.CanSplit && search.Judge.Objective.SubstitutableUnits > 0)
        {
            windows.Split(core);
        }
        else
        {
            search.OpenCores.Add(SavedNode.Of(decisions, core));
        }
    }

    private readonly struct FollowRelaxation(Relaxation relaxation, HashSet<int> except) : IFixingRule
    {
        public Listing Decide(in Candidate sku) => except.Contains(sku.Sku) ? Listing.Free
            : relaxation.Keep[sku.Sku] ? Listing.MustKeep
            : Listing.MustDelist;
    }
}
