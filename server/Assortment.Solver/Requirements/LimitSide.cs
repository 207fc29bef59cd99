using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Requirements;

/// <summary>One bound of a limit, on one of its groups of SKUs.</summary>
internal sealed record LimitSide(LimitRule Rule, string? Brand, ImmutableArray<int> Skus, double Bound)
{
    public bool IsMin { get; private init; }

    public bool IsShare { get; private init; }

    public static IEnumerable<LimitSide> AllOf(LimitRule rule, ImmutableArray<Sku> skus) =>
        rule.Groups(skus).SelectMany(group => AllOf(rule, group.Brand, group.Skus));

    public static IEnumerable<LimitSide> AllOf(LimitRule rule, string? brand, ImmutableArray<int> group)
    {
        (double? Bound, bool IsMin, bool IsShare)[] sides =
        [
            (rule.Min, IsMin: true, IsShare: false),
            (rule.Max, IsMin: false, IsShare: false),
            (rule.MinShare, IsMin: true, IsShare: true),
            (rule.MaxShare, IsMin: false, IsShare: true),
        ];
        return sides
            .Where(side => side.Bound is not null)
            .Select(side => new LimitSide(rule, brand, group, side.Bound!.Value)
            {
                IsMin = side.IsMin,
                IsShare = side.IsShare,
            });
    }

    /// <summary>The measure of the kept SKUs among these.</summary>
    public static double Tally(
        LimitRule rule, IEnumerable<int> members, ImmutableArray<Sku> skus, ImmutableArray<bool> keep) =>
        members.Where(index => keep[index]).Sum(index => rule.AmountOf(skus[index]));

    /// <summary>The measure of the group's kept SKUs.</summary>
    public double Tally(ImmutableArray<Sku> skus, ImmutableArray<bool> keep) => Tally(Rule, Skus, skus, keep);

    public bool Holds(double amount, double whole)
    {
        var limit = IsShare ? Bound * whole : Bound;
        return IsMin ? amount >= Tolerance.Floor(limit) : amount <= Tolerance.Ceiling(limit);
    }
}
