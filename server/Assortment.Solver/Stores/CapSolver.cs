using Assortment.Solver.Requirements;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>
/// Solves a store under a cap on its SKUs. A category without an allowed list takes no share of the cap, and the
/// others still get theirs.
/// </summary>
internal sealed class CapSolver
{
    private readonly int cap;
    private readonly SolveContext context;
    private readonly IStoreObserver? observer;
    private readonly CountProfile[] profiles;
    private readonly CategoryOutcome?[] outcomes;

    private CapSolver(StoreProblem store, SolveContext context, IStoreObserver? observer)
    {
        cap = store.MaxSkus!.Value;
        this.context = context;
        this.observer = observer;
        profiles = [.. store.Categories.Select(problem => new CountProfile(problem))];
        outcomes = new CategoryOutcome?[profiles.Length];
    }

    /// <summary>The categories that still wait for their result.</summary>
    private int[] Open => [.. Enumerable.Range(0, profiles.Length).Where(index => outcomes[index] is null)];

    private int LeastTotal => Open.Sum(index => profiles[index].LeastCount);

    private int ShortestTotal => Open.Sum(index => profiles[index].Lists.FirstOrDefault().Count);

    public static ValueTask<StoreSolution> SolveAsync(
        StoreProblem store, SolveContext context, IStoreObserver? observer) =>
        new CapSolver(store, context, observer).SolveAsync();

    private async ValueTask<StoreSolution> SolveAsync()
    {
        var exploring = context.Exploring;
        await ForOpenAsync(profile => profile.SolveWithAtMostAsync(profile.Problem.Skus.Length, exploring));
        foreach (var isLastTry in (bool[])[false, true])
        {
            if (ShortestTotal > cap || Open.Any(index => !profiles[index].HasList))
            {
                var search = isLastTry ? context : context.Exploring;
                await ForOpenAsync(profile => KnowsShortest(profile) ? default : profile.FindShortestAsync(search));
            }
        }

        if (LeastTotal > cap)
        {
            return RefuseCap();
        }

        var noSplitKnown = ShortestTotal > cap;
        var unanswered = Open.Where(index => noSplitKnown || !profiles[index].HasList).ToArray();
        foreach (var index in unanswered)
        {
            Report(index, profiles[index].WithoutList);
        }

        return await SplitAsync(Open, unanswered);
    }

    private async ValueTask<StoreSolution> SplitAsync(int[] sharing, int[] unanswered)
    {
        var split = await new CapSplit([.. sharing.Select(index => profiles[index])], cap, context).FindAsync();

        // An unanswered category may yet need some of the cap.
        var isProven = split.IsProven && unanswered.Length == 0;
        foreach (var (index, share) in sharing.Zip(split.Shares))
        {
            var solution = profiles[index].SolutionAt(share.Count, context.Settings.RelativeGap);
            Report(index, isProven ? solution : solution with { Status = SolveStatus.Feasible });
        }

        var store = Summarize();
        var bound = split.Bound + unanswered.Sum(index => profiles[index].WithoutList.Bound!.Value);
        return store.Bound is null ? store
            : store with { Bound = unanswered.Length > 0 ? bound : Math.Max(bound, store.Metrics.Objective) };
    }

    private StoreSolution RefuseCap()
    {
        var needed = LeastTotal;
        var isExact = Open.All(index => KnowsShortest(profiles[index]));
        var categories = Open.Length == profiles.Length ? "The categories" : "The categories that have an allowed list";
        var conflict = new Conflict(
            $"{categories} need at least {Wording.Skus(needed)} together; the store's cap is {Wording.Number(cap)}."
            + (isExact ? $" The smallest cap that works is {Wording.Number(needed)}." : ""))
        {
            MaxSkus = true,
            Minimal = isExact,
        };
        foreach (var index in Open)
        {
            Report(index, profiles[index].WithoutList with { Status = SolveStatus.Infeasible, Bound = null }, conflict);
        }

        return Summarize() with { Conflict = conflict, SmallestCap = isExact ? needed : null };
    }

    private static bool KnowsShortest(CountProfile profile) =>
        profile.HasList && profile.Lists.First().Count == profile.LeastCount;

    /// <summary>Runs a solve for each open category, and reports those that it proves infeasible.</summary>
    private ValueTask ForOpenAsync(Func<CountProfile, ValueTask> solve)
    {
        var open = Open;
        return Concurrently.AllAsync(open.Length, async position =>
        {
            var index = open[position];
            var profile = profiles[index];
            await solve(profile);
            if (profile.IsInfeasible)
            {
                var conflict = await new ConflictFinder(profile.Problem, context).FindAsync();
                Report(index, profile.WithoutList, conflict);
            }
        });
    }

    private void Report(int index, Solution solution, Conflict? conflict = null)
    {
        var outcome = new CategoryOutcome(index, profiles[index].Problem, solution) { Conflict = conflict };
        outcomes[index] = outcome;
        observer?.OnResult(outcome);
    }

    private StoreSolution Summarize() => new([.. outcomes.OfType<CategoryOutcome>()]);
}
