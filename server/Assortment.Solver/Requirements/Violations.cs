using System.Collections.Immutable;
using Assortment.Solver.Model;
using static Assortment.Solver.Requirements.Wording;

namespace Assortment.Solver.Requirements;

/// <summary>Says which requirements a caller's own list breaks, and by how much.</summary>
public static class Violations
{
    /// <summary>A sentence for d, each listing and each bound of a rule; none if the list is allowed.</summary>
    public static IReadOnlyList<string> Of(CategoryProblem problem, ImmutableArray<bool> keep) =>
    [
        .. OfVolume(problem, keep)
            .Concat(OfListings(problem, keep))
            .Concat(problem.Rules.SelectMany(rule => OfRule(rule, problem, keep)))
            .Select(Sentence),
    ];

    /// <summary>Null where the store's cap holds, or there is none.</summary>
    public static string? OfCap(int keptCount, int? maxSkus) => maxSkus is { } cap && keptCount > cap
        ? $"The store keeps {Skus(keptCount)}; its cap is {Number(cap)} ({Number(keptCount - cap)} too many)."
        : null;

    private static IEnumerable<string> OfVolume(CategoryProblem problem, ImmutableArray<bool> keep)
    {
        var metrics = Evaluator.Evaluate(problem, keep.AsSpan());
        var floor = problem.Parameters.MinConservationRatio;
        var needed = floor * metrics.TotalUnits;
        if (metrics.KeptUnits < Tolerance.Floor(needed))
        {
            var held = RoundApart(metrics.KeptUnits / metrics.TotalUnits, floor);
            yield return $"the kept SKUs hold {Percent(held)} of the volume; {Percent(floor)} is required "
                + $"({Amount(RoundApart(needed - metrics.KeptUnits, 0), Measure.Units)} short)";
        }
    }

    private static IEnumerable<string> OfListings(CategoryProblem problem, ImmutableArray<bool> keep) => problem.Skus
        .Where((sku, index) => sku.Listing == (keep[index] ? Listing.MustDelist : Listing.MustKeep))
        .Select(sku => sku.Listing == Listing.MustKeep
            ? $"SKU '{sku.Id}' must be kept, but is delisted"
            : $"SKU '{sku.Id}' must be delisted, but is kept");

    private static IEnumerable<string> OfRule(Rule rule, CategoryProblem problem, ImmutableArray<bool> keep) =>
        rule switch
        {
            LimitRule limit => OfLimit(limit, problem.Skus, keep),
            DependencyRule(var id, var sku, var required) when keep[sku] && !keep[required] =>
                [$"rule '{id}': {Ids(problem, [sku])} is kept without {Ids(problem, [required])}, which it requires"],
            AllOrNoneRule(var id, var skus) when skus.Any(index => keep[index] != keep[skus[0]]) =>
            [
                $"rule '{id}': all or none of {Skus(skus.Length)} must be kept, but the list keeps "
                + $"{Number(skus.Count(index => keep[index]))} and delists "
                + Ids(problem, skus.Where(index => !keep[index])),
            ],
            _ => [],
        };

    private static IEnumerable<string> OfLimit(LimitRule limit, ImmutableArray<Sku> skus, ImmutableArray<bool> keep)
    {
        var hasShare = (limit.MinShare ?? limit.MaxShare) is not null;
        var whole = hasShare ? LimitSide.Tally(limit, Enumerable.Range(0, skus.Length), skus, keep) : 0;
        return LimitSide.AllOf(limit, skus).SelectMany(side => OfSide(side, side.Tally(skus, keep), whole));
    }

    private static IEnumerable<string> OfSide(LimitSide side, double amount, double whole)
    {
        if (side.Holds(amount, whole))
        {
            yield break;
        }

        var value = RoundApart(side.IsShare ? amount / whole : amount, side.Bound);
        var miss = RoundApart(Math.Abs(value - side.Bound), 0);
        var (has, by) = side.IsShare
            ? (Percent(value), $"{Number(100 * miss)} percentage {(miss == 0.01 ? "point" : "points")}")
            : (Number(value), Number(miss));
        var direction = side.IsMin ? "short" : "over";
        yield return $"{Name(side)} asks for {Demand(side)}; the list has {has} ({by} {direction})";
    }
}
