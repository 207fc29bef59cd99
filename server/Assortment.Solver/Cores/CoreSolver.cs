using Assortment.Solver.Bounds;
using Assortment.Solver.Model;
using Assortment.Solver.OrTools;
using Assortment.Solver.Presolve;
using Assortment.Solver.Rules;
using Assortment.Solver.Search;

namespace Assortment.Solver.Cores;

/// <summary>
/// Works off the open cores, highest bound first, with more effort at each attempt: integer rounding of the volume and
/// the count, then CP-SAT on parts of the core for a better list, and last CP-SAT on the whole.
/// </summary>
internal sealed class CoreSolver(SearchState search)
{
    private const int FirstPartSize = 40;

    private readonly WindowSearch windows = new(search);

    // Lists that CP-SAT found and that have been valued exactly. Ruling them out is what makes the search finite.
    private readonly List<LinearRow> exclusions = [];

    public static void Run(SearchState search)
    {
        CoreSolver? solver = null;
        while (search.OpenCores.Count > 0 && !search.Effort.IsSpent && !search.Incumbent.Dismisses(search.OpenCores.Bound))
        {
            (solver ??= new CoreSolver(search)).Attempt(search.OpenCores.Resume(search));
            search.BoundRemainder(double.NegativeInfinity);
        }
    }

    private void Attempt(Node core)
    {
        if (core.Attempts++ == 0)
        {
            VolumeLattice.Narrow(search, ref core);
        }

        if (!windows.TryRelax(ref core, out var rows))
        {
            return;
        }

        var relaxation = windows.Bounds.Live[0];
        if (core.Attempts == 1 && search.Rows.Length == 0)
        {
            SplitCount(core, relaxation.RelaxedCount);
            return;
        }

        var partSize = (FirstPartSize + rows.Length) * Math.Pow(4, core.Attempts - (search.Rows.Length == 0 ? 2 : 1));
        ReducedCostFixing.Apply(search, ref core, windows.Bounds.Live);
        if (core.FreeCount > 2 * partSize)
        {
            SolvePart(core, relaxation, (int)partSize);
            windows.Explore(core, isWholeRemainder: true);
        }
        else
        {
            SolveWhole(core);
        }
    }

    // Where profit is nearly proportional to units, the bound mostly owes its height to a fraction of a SKU.
    private void SplitCount(in Node core, double relaxedCount)
    {
        var below = (int)Math.Floor(relaxedCount + 1e-6);
        windows.Explore(core with { Count = core.Count.Intersect(new CountRange(below + 1, int.MaxValue)) });
        windows.Explore(core with { Count = core.Count.Intersect(new CountRange(0, below)) });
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
            search.OpenCores.Add(search, core);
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
