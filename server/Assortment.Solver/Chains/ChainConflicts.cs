using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using static Assortment.Solver.Requirements.Wording;

namespace Assortment.Solver.Chains;

/// <summary>Says which stores and requirements leave a chain's category without an answer.</summary>
internal static class ChainConflicts
{
    // The owner of the rules on a range itself.
    private const int TheRange = -1;

    private const int MostClashesTold = 6;

    /// <summary>For a store that has no list even by itself.</summary>
    public static async ValueTask<ChainConflict> OfStoreAsync(ChainStore store, SolveContext context)
    {
        var conflict = await new ConflictFinder(store.Problem, context).FindAsync();
        return new ChainConflict(
            conflict with { Description = $"Store '{store.Id}': {conflict.Description}" }, [store.Id]);
    }

    /// <summary>For stores that are proven to have no range in common.</summary>
    public static async ValueTask<ChainConflict> OfRangeAsync(
        ChainCategory category, ImmutableArray<int> stores, SolveContext context)
    {
        var range = new RangeProblem(category, stores).Problem;
        CategoryProblem ProblemOf(int owner) => owner == TheRange ? range : range.Followers[owner].Problem;
        var all = Enumerable.Range(TheRange, stores.Length + 1)
            .SelectMany(
                owner => Requirement.AllOf(ProblemOf(owner)).Select(requirement => (Owner: owner, requirement)));
        var (needed, isMinimal) = await DeletionFilter.ShrinkAsync(
            [.. all], rest => Isolate(range, rest), context.Exploring.Loose);

        var parts = needed.GroupBy(entry => entry.Owner, entry => entry.requirement)
            .OrderBy(owner => owner.Key == TheRange ? int.MaxValue : owner.Key)
            .Select(owner => (
                StoreId: owner.Key == TheRange ? null : category.Stores[stores[owner.Key]].Id,
                Problem: Requirement.Isolate(ProblemOf(owner.Key), owner)))
            .ToList();
        var demands = parts.ConvertAll(part =>
            $"{(part.StoreId is null ? "the range" : $"store '{part.StoreId}'")} must {DemandsOf(part.Problem)}");
        var conflict = new Conflict($"No range meets all of these: {string.Join("; ", Shortened(demands))}.")
        {
            RuleIds = [.. parts.SelectMany(part => part.Problem.Rules).Select(rule => rule.Id).Distinct()],
            SkuIds = [.. parts.SelectMany(part => Listed(part.Problem)).Select(sku => sku.Id).Distinct()],
            MinConservationRatio = parts.Exists(part => part.Problem.Parameters.MinConservationRatio > 0),
            Minimal = isMinimal,
        };
        return new ChainConflict(conflict, [.. parts.Select(part => part.StoreId).OfType<string>()]);
    }

    /// <summary>A few requirements that leave no grouping allowed. Null if none are found.</summary>
    public static async ValueTask<ChainConflict?> OfSeveralRangesAsync(
        ChainCategory category, Clashes clashes, int maxRanges, SolveContext context)
    {
        var floors = RangeRules.Floors(category);
        if ((await context.SolveAsync(floors)).Status == SolveStatus.Infeasible)
        {
            return new ChainConflict(await new ConflictFinder(floors, context).FindAsync(), []);
        }

        return clashes.TooFewRanges == maxRanges
            ? await OfImpasseAsync(clashes.Relaxed, await clashes.ImpasseAsync(context), maxRanges, context)
            : null;
    }

    /// <summary>
    /// For a chain that is proven to have no allowed grouping, where no few requirements are to blame.
    /// </summary>
    public static ChainConflict OfEverything(ChainCategory category, int maxRanges)
    {
        var problems = category.Stores.Select(store => store.Problem).ToList();
        var rules = Series([.. category.Rules.Select(rule => $"rule '{rule.Id}'").DefaultIfEmpty("each other")]);
        var conflict = new Conflict(
            $"The stores' own requirements clash with {rules} in every grouping into {maxRanges} ranges or fewer.")
        {
            RuleIds = [.. category.Rules.Concat(problems.SelectMany(store => store.Rules)).Select(rule => rule.Id)
                .Distinct()],
            SkuIds = [.. problems.SelectMany(Listed).Select(sku => sku.Id).Distinct()],
            MinConservationRatio = problems.Exists(store => store.Parameters.MinConservationRatio > 0),
        };
        return new ChainConflict(conflict, [.. category.Stores.Select(store => store.Id)]);
    }

    private static async ValueTask<ChainConflict> OfImpasseAsync(
        ChainCategory category, List<ImmutableArray<int>> clashes, int maxRanges, SolveContext context)
    {
        var reasons = new List<Conflict>();
        foreach (var clash in clashes)
        {
            reasons.Add((await OfRangeAsync(category, clash, context)).Requirements);
        }

        var stores = clashes.SelectMany(clash => clash).Distinct().Order();
        ImmutableArray<string> ids = [.. stores.Select(store => category.Stores[store].Id)];
        var opening = ids.Length == 1
            ? ""
            : $"Stores {Series([.. ids.Select(id => $"'{id}'")])} cannot share {maxRanges} ranges. ";
        var told = reasons.Select(reason => reason.Description).Distinct().ToList();
        var closing = told.Count > MostClashesTold ? $" There are {Number(told.Count)} such clashes in all." : "";
        var conflict = new Conflict(opening + string.Join(" ", told.Take(MostClashesTold)) + closing)
        {
            RuleIds = [.. reasons.SelectMany(reason => reason.RuleIds).Distinct()],
            SkuIds = [.. reasons.SelectMany(reason => reason.SkuIds).Distinct()],
            MinConservationRatio = reasons.Exists(reason => reason.MinConservationRatio),
            Minimal = clashes.Count == 1 && reasons[0].Minimal,
        };
        return new ChainConflict(conflict, ids);
    }

    // A cost for each product leads the search to short lists, which are the likeliest to meet a cap.
    private static CategoryProblem Isolate(
        CategoryProblem range, IEnumerable<(int Owner, Requirement Requirement)> chosen)
    {
        var byOwner = chosen.ToLookup(entry => entry.Owner, entry => entry.Requirement);
        return Requirement.Isolate(range, byOwner[TheRange]) with
        {
            Parameters = new Parameters(0, KeepingCost: 1, 0),
            Followers =
            [
                .. byOwner.Where(owner => owner.Key != TheRange).Select(owner => range.Followers[owner.Key] with
                {
                    Problem = Requirement.Isolate(range.Followers[owner.Key].Problem, owner),
                }),
            ],
        };
    }

    private static IEnumerable<Sku> Listed(CategoryProblem problem) =>
        problem.Skus.Where(sku => sku.Listing != Listing.Free);

    private static string DemandsOf(CategoryProblem problem)
    {
        List<string> demands =
        [
            .. Listed(problem).GroupBy(sku => sku.Listing, sku => $"'{sku.Id}'")
                .Select(listing => $"{(listing.Key == Listing.MustKeep ? "keep" : "delist")} {Series([.. listing])}"),
            .. problem.Rules.Select(rule => $"meet rule '{rule.Id}'"),
        ];
        if (problem.Parameters.MinConservationRatio is > 0 and var floor)
        {
            demands.Add($"keep {Percent(floor)} of its volume");
        }

        return Series(demands);
    }

    // The range's own demand comes last, and is always told.
    private static List<string> Shortened(List<string> demands) => demands.Count <= MostClashesTold + 2
        ? demands
        : [.. demands.Take(MostClashesTold), $"{demands.Count - MostClashesTold - 1} more stores have such needs",
            demands[^1]];
}
