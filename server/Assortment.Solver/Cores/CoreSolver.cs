using Assortment.Solver.Bounds;
using Assortment.Solver.Model;
using Assortment.Solver.OrTools;
using Assortment.Solver.Presolve;
using Assortment.Solver.Rules;
using Assortment.Solver.Search;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Cores;

/// <summary>
/// Works off the open cores, highest bound first, with more effort at each attempt: a short branch and bound, then
/// CP-SAT on growing parts of the core for a better list, and last CP-SAT on the whole.
/// </summary>
internal sealed class CoreSolver(SearchState search)
{
    private const int FirstPartSize = 40;

    private readonly WindowSearch windows = new(search, search.OpenCores);

    // Lists that CP-SAT found and that have been valued exactly. Ruling them out is what makes the search finite.
    private readonly List<LinearRow> exclusions = [];

    public static void Run(SearchState search)
    {
        CoreSolver? solver = null;
        while (search.OpenCores.TakeNext(search) is { } core)
        {
            if (core.Node.Attempts == 0)
            {
                Prepare(search, core);
            }
            else
            {
                (solver ??= new CoreSolver(search)).SendToCpSat(core.Restore(search));
            }

            search.BoundRemainder(double.NegativeInfinity);
        }
    }

    private static void Prepare(SearchState search, SavedNode saved)
    {
        var core = saved.Restore(search) with { Attempts = 1 };
        VolumeLattice.Narrow(search, ref core);
        if (search.Rows.Length == 0 && search.Settings.Method != SolveMethod.CpSat)
        {
            core.Bound = Math.Min(core.Bound, CoreBranching.Run(search, core));
        }

        search.OpenCores.Add(saved with { Node = core });
    }

    private void SendToCpSat(Node core)
    {
        if (!windows.TryRelax(ref core, out var rows))
        {
            return;
        }

        ReducedCostFixing.Apply(search, ref core, windows.Bounds.Live);
        var partSize = (FirstPartSize + rows.Length) * Math.Pow(4, core.Attempts++ - 1);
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
        new CpSatCore(search, core, RowsOf(core)) { IsHeuristic = true }.Maximise(relaxation.Linearisation, _ => { });
    }

    private void SolveWhole(Node core)
    {
        var live = windows.Bounds.Live;
        for (var index = 0; index < live.Length; index++)
        {
            if (search.Incumbent.Dismisses(live[index].Bound))
            {
                continue;
            }

            var otherBound = index + 1 < live.Length ? live[index + 1].Bound : double.NegativeInfinity;
            var (bound, best) = new CpSatCore(search, core, RowsOf(core))
                .Maximise(live[index].Linearisation, partial => search.BoundRemainder(Math.Max(partial, otherBound)));
            if (!search.Incumbent.Dismisses(bound))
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
            search.Abandon(core);
            return;
        }

        if (best is null)
        {
            throw new InvalidOperationException("CP-SAT stopped with neither a list nor a proof.");
        }

        core.ReferenceMargin = search.Offer(core, best).Margin;
        exclusions.Add(LinearRow.Excluding(search.Keep));
        if (core.Window.CanSplit && search.SubstitutableUnits > 0)
        {
            windows.Split(core);
        }
        else
        {
            search.OpenCores.Add(SavedNode.Of(search, core));
        }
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
