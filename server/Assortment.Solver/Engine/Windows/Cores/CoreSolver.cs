using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// Works off the open cores, highest bound first. One that no rule touches first gets a short branch and bound and a
/// dynamic programme. All that is left goes to CP-SAT: growing parts of the core for a better list, and last the whole.
/// </summary>
internal sealed class CoreSolver(SearchState search)
{
    private readonly WindowBranching windows = new(search, search.OpenCores);

    // Lists that CP-SAT found and that have been valued exactly. Ruling them out is what makes the search finite.
    private readonly List<LinearRow> exclusions = [];
    private int paretoSplitsLeft = 20;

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
                solver.SendToCpSat(core.Restore(search));
            }

            search.BoundRemainder(double.NegativeInfinity);
        }
    }

    private void TryWithoutOrTools(SavedNode saved)
    {
        var core = saved.Restore(search);
        VolumeLattice.Narrow(search, ref core);
        if (search.Settings.Method != SolveMethod.CpSat && NodeRows.Restrict(search, core, search.Rows).Length == 0)
        {
            if (!windows.TryRelax(ref core, out _))
            {
                return;
            }

            var isKnapsack = windows.Bounds.Live is [var first, ..] and [.., var last]
                && (first.CountPrice, last.CountPrice) == (0, 0)
                && first.VolumePrice * last.VolumePrice != 0;
            var branchings = isKnapsack ? search.Tuning.FewBranchings : search.Tuning.ManyBranchings;
            core.Bound = Math.Min(core.Bound, CoreBranching.Run(search, core, branchings));
            if (!windows.TryRelax(ref core, out _) || (isKnapsack && TryParetoSearch(core)))
            {
                return;
            }
        }

        search.OpenCores.Add(SavedNode.Of(search, core with { Attempts = 1 }));
    }

    // True if the core is pruned, or has been replaced by its halves.
    private bool TryParetoSearch(Node core)
    {
        foreach (var relaxation in windows.Bounds.Live)
        {
            using var programme = new ParetoSearch(search, core, relaxation);
            if (programme.Maximise() is not { } bound)
            {
                return false;
            }

            if (!search.Incumbent.TryPrune(bound))
            {
                // The best list earns less than its linearised value, or lies beyond the window's other edge.
                var maySplit = core.Window.CanSplit && paretoSplitsLeft-- > 0;
                if (maySplit)
                {
                    windows.Split(core with { ReferenceMargin = relaxation.Margin });
                }

                return maySplit;
            }
        }

        return true;
    }

    private void SendToCpSat(Node core)
    {
        if (!windows.TryRelax(ref core, out var rows))
        {
            return;
        }

        ReducedCostFixing.Apply(search, ref core, windows.Bounds.Live);
        var partSize = (search.Tuning.FirstPartSize + rows.Length / 4) * Math.Pow(3, core.Attempts++ - 1);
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
        var doubtful = search.Free(core).ToArray().OrderBy(sku => relaxation.LossOf(sku)).Take(size);
        search.Fix(ref core, new FollowRelaxation(relaxation, [.. doubtful.Select(sku => sku.Sku)]));
        Maximise(core, relaxation.Linearisation, onBound: null);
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
            var (bound, best) = Maximise(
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

        core.ReferenceMargin = search.Offer(core, best).Margin;
        exclusions.Add(LinearRow.Excluding(search.Keep));
        if (core.Window.CanSplit && search.Objective.SubstitutableUnits > 0)
        {
            windows.Split(core);
        }
        else
        {
            search.OpenCores.Add(SavedNode.Of(search, core));
        }
    }

    // With nobody to hear of bounds, only a better list is wanted.
    private (double Bound, bool[]? Best) Maximise(Node core, Linearisation linearisation, Action<double>? onBound)
    {
        Candidate[] free = [.. search.Free(core)];
        var cpSat = new CpSatSearch(search.Effort, search.Incumbent, [.. free.Select(sku => sku.Sku)], RowsOf(core))
        {
            IsHeuristic = onBound is null,
        };
        return cpSat.Maximise(
            Array.ConvertAll(free, sku => linearisation.WeightOf(sku)),
            linearisation.At(core.Kept) + RoundingError.OfFormula * linearisation.Magnitude(core.Window.High),
            keep =>
            {
                search.Offer(core, keep);
                search.Certificate.ReportProgress();
            },
            onBound ?? (_ => { }));
    }

    private LinearRow[] RowsOf(in Node core) =>
        [.. NodeRows.Restrict(search, core, [.. search.Rows, .. exclusions]), .. NodeRows.OfRanges(search, core)];

    private readonly struct FollowRelaxation(Relaxation relaxation, HashSet<int> except) : IFixingRule
    {
        public Listing Decide(in Candidate sku) => except.Contains(sku.Sku) ? Listing.Free
            : relaxation.Keep[sku.Sku] ? Listing.MustKeep
            : Listing.MustDelist;
    }
}
