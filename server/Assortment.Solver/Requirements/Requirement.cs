using Assortment.Solver.Model;

namespace Assortment.Solver.Requirements;

/// <summary>One thing that a list must meet: d, a rule or a SKU's listing, the last two by position.</summary>
internal readonly record struct Requirement(RequirementKind Kind, int Index = 0)
{
    /// <summary>d, the rules and then the listings.</summary>
    public static List<Requirement> AllOf(CategoryProblem problem)
    {
        List<Requirement> all = problem.Parameters.MinConservationRatio > 0 ? [new(RequirementKind.Volume)] : [];
        all.AddRange(problem.Rules.Select((_, index) => new Requirement(RequirementKind.Rule, index)));
        all.AddRange(Enumerable.Range(0, problem.Skus.Length)
            .Where(index => problem.Skus[index].Listing != Listing.Free)
            .Select(index => new Requirement(RequirementKind.Listing, index)));
        return all;
    }

    /// <summary>
    /// The problem with only these requirements, and with nothing to earn, so that any allowed list ends its solve.
    /// </summary>
    public static CategoryProblem Isolate(CategoryProblem problem, IEnumerable<Requirement> requirements)
    {
        var chosen = requirements.ToHashSet();
        var floor = chosen.Contains(new(RequirementKind.Volume)) ? problem.Parameters.MinConservationRatio : 0;
        var skus = problem.Skus.Select((sku, index) => sku with
        {
            UnitMargin = 0,
            KeepingCost = null,
            Listing = chosen.Contains(new(RequirementKind.Listing, index)) ? sku.Listing : Listing.Free,
        });
        return new CategoryProblem([.. skus], new Parameters(SubstitutionRatio: 0, KeepingCost: 0, floor))
        {
            Rules = [.. problem.Rules.Where((_, index) => chosen.Contains(new(RequirementKind.Rule, index)))],
        };
    }
}

internal enum RequirementKind
{
    Volume,
    Rule,
    Listing,
}
