using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Requirements;

/// <summary>
/// A deletion filter: drops requirements from an infeasible category for as long as the rest is proven infeasible.
/// The answer is known by then, so this gets only a part of the time. Whenever that runs out, what is left is still a
/// conflict.
/// </summary>
internal sealed class ConflictFinder(CategoryProblem problem, SolveContext context)
{
    private readonly SolveContext shrinking = context.Exploring;
    private bool isMinimal = true;

    public async ValueTask<Conflict> FindAsync()
    {
        List<Requirement> rules = problem.Parameters.MinConservationRatio > 0 ? [new(RequirementKind.Volume)] : [];
        rules.AddRange(problem.Rules.Select((_, index) => new Requirement(RequirementKind.Rule, index)));
        var listings = Enumerable.Range(0, problem.Skus.Length)
            .Where(index => problem.Skus[index].Listing != Listing.Free)
            .Select(index => new Requirement(RequirementKind.Listing, index))
            .ToList();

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

    /// <summary>Drops candidates from the end, in batches that double while that works and halve when not.</summary>
    private async ValueTask<List<Requirement>> ShrinkAsync(List<Requirement> candidates, List<Requirement> background)
    {
        var needed = new List<Requirement>();
        for (var batch = candidates.Count; candidates.Count > 0;)
        {
            batch = Math.Min(batch, candidates.Count);
            var rest = Requirement.Isolate(problem, background.Concat(needed).Concat(candidates.SkipLast(batch)));
            var solution = shrinking.IsOutOfTime ? null : await shrinking.SolveAsync(rest);
            if (solution is null or { Status: SolveStatus.NotFound })
            {
                isMinimal = false;
                break;
            }

            if (solution.Status == SolveStatus.Infeasible)
            {
                candidates.RemoveRange(candidates.Count - batch, batch);
                batch *= 2;
            }
            else if (batch > 1)
            {
                batch /= 2;
            }
            else
            {
                var last = candidates[^1];
                var isListing = last.Kind == RequirementKind.Listing;
                var swaps = isListing ? Swaps.Allowed(rest, solution.Keep, last.Index) : null;
                var isNeeded = candidates.ToLookup(other => other == last || swaps?[other.Index] == true);
                needed.AddRange(isNeeded[true]);
                candidates = [.. isNeeded[false]];
            }
        }

        return [.. needed, .. candidates];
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
