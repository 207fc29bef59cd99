using System.Collections.Immutable;
using System.Diagnostics;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Chains;

/// <summary>
/// Solves one category of a chain. One range is one solve. For several, the stores' own optima give the bound and a
/// search gives the grouping, which is proven only where the stores are few enough to try every set of them.
/// </summary>
public sealed class ChainSolver
{
    // The rest is kept for ranges that the search for a grouping leaves unproven.
    private const double ShareForGrouping = 0.8;

    private readonly ChainCategory category;
    private readonly GroupSolver solver;
    private readonly IChainRunner runner;
    private readonly SolveContext context;
    private readonly SolveContext preparing;
    private readonly Action<SolveProgress>? onProgress;
    private readonly int maxRanges;
    private readonly double scale;

    private ChainSolver(
        ChainCategory category, IChainRunner runner, SolveContext context, Action<SolveProgress>? onProgress)
    {
        this.category = category;
        this.runner = runner;
        this.context = context;
        this.onProgress = onProgress;
        solver = new GroupSolver(category, context.Settings.RelativeGap);

        // The method asked for solves the ranges of the answer. The many solves on the way take the fastest.
        preparing = context with { Settings = context.Settings with { Method = SolveMethod.Auto } };
        maxRanges = Math.Min(category.MaxRanges, category.Stores.Length);
        scale =
            category.Stores.Sum(store => Gap.ScaleOf(store.Problem)) + category.RangeCost * category.Products.Length;
    }

    /// <summary>The same category and settings give the same answer, unless time runs out.</summary>
    /// <param name="category">What to solve.</param>
    /// <param name="settings">How. All solves share its deadline.</param>
    /// <param name="runner">Where.</param>
    /// <param name="onProgress">Hears of better answers and bounds, from any thread, and must not block.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public static async ValueTask<ChainSolution> SolveAsync(
        ChainCategory category,
        SolveSettings settings,
        IChainRunner runner,
        Action<SolveProgress>? onProgress = null,
        CancellationToken cancellationToken = default)
    {
        var started = Stopwatch.GetTimestamp();
        var chain =
            new ChainSolver(category, runner, new SolveContext(runner, settings, cancellationToken), onProgress);
        var solution = await chain.SolveAsync();
        var fixedCount = solution.Ranges.Select(range => range.Solution.Stats.SkusFixedByPresolve).DefaultIfEmpty()
            .Min();
        return solution with
        {
            RanOutOfTime = chain.solver.RanOutOfTime && solution.Status is SolveStatus.Feasible or SolveStatus.NotFound,
            Stats = new SolveStats(Stopwatch.GetElapsedTime(started), fixedCount, chain.solver.OrToolsSolves),
        };
    }

    private static ChainSolution Infeasible(ChainConflict conflict) =>
        new() { Status = SolveStatus.Infeasible, Conflict = conflict };

    private async ValueTask<ChainSolution> SolveAsync()
    {
        var exploring = preparing.Exploring;
        var alone = await Concurrently.AllAsync(
            category.Stores.Length, index => solver.SolveAsync(category.Stores[index].Problem, exploring));
        if (alone.FirstOrDefault(own => own.Status == SolveStatus.Infeasible) is { } infeasible)
        {
            var store = category.Stores[alone.IndexOf(infeasible)];
            return Infeasible(await ChainConflicts.OfStoreAsync(store, preparing));
        }

        var solution = maxRanges == 1 ? await OneRangeAsync() : await SeveralRangesAsync(alone);
        return solution with
        {
            SeparateObjective = alone.All(own => own.Status == SolveStatus.Optimal)
                ? alone.Sum(own => own.Metrics.Objective)
                : null,
        };
    }

    private async ValueTask<ChainSolution> OneRangeAsync()
    {
        var watched = onProgress is null ? context : context with { Runner = runner.Reporting(onProgress) };
        var group = await solver.SolveAsync(solver.AllStores, watched);
        return group.Solution.Bound is { } bound
            ? Answer(Grouping.Of([group]), bound)
            : Infeasible(await ChainConflicts.OfRangeAsync(category, solver.AllStores, preparing));
    }

    private async ValueTask<ChainSolution> SeveralRangesAsync(ImmutableArray<Solution> alone)
    {
        var bound = alone.Sum(own => own.Bound!.Value);
        var grouping = preparing.Share(ShareForGrouping);
        var clashes = new Clashes(solver);
        var best = await SearchAsync(alone, clashes, bound, grouping);
        var isImpossible = false;
        if (category.Stores.Length <= AllGroupings.MaxStores
            && await AllGroupings.SolveAsync(solver, grouping) is { } all)
        {
            var boundOfAll = all.Bound(maxRanges);
            isImpossible = boundOfAll is null;
            bound = Math.Min(bound, boundOfAll ?? bound);
            best = Grouping.Better(all.Best(maxRanges), best);
        }

        // With no ranges to prove, the time that was kept for them goes to the search that was cut short.
        if (best is null && solver.RanOutOfTime)
        {
            var fit = new FirstFit(solver, clashes, maxRanges, preparing.Share(ShareForGrouping));
            best = await fit.FindAsync() is { } groups ? await solver.SolveEachAsync(groups, preparing) : null;
        }

        if (best is not null)
        {
            return Answer(await solver.ProveAsync(best, context), bound);
        }

        var conflict = await ChainConflicts.OfSeveralRangesAsync(category, clashes, maxRanges, preparing)
            ?? (isImpossible ? ChainConflicts.OfEverything(category, maxRanges) : null);
        return conflict is null ? Answer(null, bound) : Infeasible(conflict);
    }

    private async ValueTask<Grouping?> SearchAsync(
        ImmutableArray<Solution> alone, Clashes clashes, double bound, SolveContext grouping)
    {
        var apart = maxRanges == category.Stores.Length
            ? await solver.SolveEachAsync(OwnLists.Groups(category, alone), grouping)
            : null;

        // Within a wider gap, the answer for fewer ranges could be better.
        var narrowGap = Math.Min(context.Settings.RelativeGap, SolveSettings.DefaultRelativeGap);
        if (apart is not null && Proof.Closes(apart.Objective, bound, scale, narrowGap))
        {
            return apart;
        }

        var search = new GroupingSearch(solver, clashes, alone, runner, grouping);
        return Grouping.Better(await search.RunAsync(maxRanges, Report), apart);

        void Report(Grouping? best) => onProgress?.Invoke(
            new SolveProgress(best?.Objective, bound, best is null ? null : Gap.Between(best.Objective, bound, scale)));
    }

    private ChainSolution Answer(Grouping? grouping, double bound)
    {
        if (grouping is null)
        {
            return new ChainSolution { Status = SolveStatus.NotFound, Bound = bound };
        }

        ImmutableArray<ChainRange> ranges =
            [.. grouping.Groups.Select(group => new RangeProblem(category, group.Stores).With(group.Solution))];
        var keptCost = category.RangeCost * ranges.Sum(range => range.Solution.Keep.Count(isKept => isKept));
        var metrics = ranges.SelectMany(range => range.Stores).Aggregate(
            Metrics.OfCosts(category.RangeCost * category.Products.Length, keptCost),
            (sum, store) => sum + store.Metrics);
        var isProven = ranges.All(range => range.Solution.Status == SolveStatus.Optimal)
            && (maxRanges == 1 || Proof.Closes(metrics.Objective, bound, scale, context.Settings.RelativeGap));
        return new ChainSolution
        {
            Status = isProven ? SolveStatus.Optimal : SolveStatus.Feasible,
            Ranges = ranges,
            Metrics = metrics,
            Bound = Math.Max(bound, metrics.Objective),
            Gap = Gap.Between(metrics.Objective, bound, scale),
        };
    }
}
