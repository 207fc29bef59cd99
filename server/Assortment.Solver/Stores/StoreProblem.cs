using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Stores;

/// <summary>
/// The categories of one store. Results name a category by its position here. Analyses set
/// <see cref="CategoryProblem.KeptCount"/> themselves, so callers limit a category's count with a rule.
/// </summary>
public sealed record StoreProblem(ImmutableArray<CategoryProblem> Categories)
{
    /// <summary>One cap over all categories. Solves and sweeps honour it; analyses by category ignore it.</summary>
    public int? MaxSkus { get; init; }

    internal bool IsCapped => MaxSkus is { } cap && cap < Categories.Sum(category => category.Skus.Length);
}
