using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Requirements;

/// <summary>
/// Finds a few requirements of an infeasible category that cannot hold together. The answer is known by then, so this
/// gets only a part of the time.
/// </summary>
internal sealed class ConflictFinder(CategoryProblem problem, SolveContext context)
{
    private readonly SolveContext shrinking = context.Exploring;
    private bool isMinimal = true;

    public async ValueTask<Conflict> FindAsync()
    {
        var all = Requirement.AllOf(problem);
        var rules = all.FindAll(requirement => requirement.Kind != RequirementKind.Listing);
        var listings = all.FindAll(requirement => requirement.Kind == RequirementKind.Listing);

        // Rules go first: the many solves that listings may take are then small.
        rules = await ShrinkAsync(rules, background: listings);
        listings = await ShrinkAsync(HeaviestFirst(listings, rules), background: rules);

        var conflict = Requirement.Isolate(problem, rules.Concat(listings));
        return new Conflict(await ConflictDescription.OfAsync(conflict, context))
        {
            RuleIds = [.. conflict.Rules.Select(rule => rule.Id)],
            SkuIds = [.. conflict.Skus.Where(sku => sku.Listing != Listing.Free).Select(sku => sku.Id)],
            MinConservationRatio = conflict.Parameters.MinConservationRatio > 0,
            Minimal = isMinimal,
        };
    }

    private async ValueTask<List<Requirement>> ShrinkAsync(List<Requirement> candidates, List<Requirement> background)
    {
        var (needed, isShortest) = await DeletionFilter.ShrinkAsync(
            candidates, rest => Requirement.Isolate(problem, background.Concat(rest)), shrinking, NeededWith);
        isMinimal &= isShortest;
        return needed;
    }

    private static Func<Requirement, bool> NeededWith(Requirement needed, CategoryProblem without, Solution list)
    {
        var swaps = needed.Kind == RequirementKind.Listing ? Swaps.Allowed(without, list.Keep, needed.Index) : null;
        return other => swaps?[other.Index] == true;
    }

    /// <summary>Heavy listings make a short conflict, which <see cref="Swaps"/> proves minimal at once.</summary>
    private List<Requirement> HeaviestFirst(List<Requirement> listings, List<Requirement> rules)
    {
        var measures = rules
            .Where(rule => rule.Kind == RequirementKind.Rule)
            .Select(rule => (problem.Rules[rule.Index] as LimitRule)?.Measure)
            .ToHashSet();
        var (weighsSpace, weighsUnits) = (measures.Contains(Measure.Space), measures.Contains(Measure.Units));

        // Under d, a SKU that must be kept is the more of a burden the less it sells.
        (double, double) Weight(Sku sku) =>
            (weighsSpace ? sku.Space : 0, weighsUnits || sku.Listing == Listing.MustDelist ? sku.Units : -sku.Units);
        return [.. listings.OrderByDescending(listing => Weight(problem.Skus[listing.Index]))];
    }
}
