using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>
/// Which SKUs of one category to keep. With Q the units of all SKUs, and V, R and K the units, value and keeping
/// cost of the kept ones:
/// <code>maximise Z = R * (1 + s*(Q - V)/V) - K   subject to   V >= d*Q, the listings and the rules</code>
/// The solver trusts its input: callers check it against <see cref="NumericLimits"/> first.
/// </summary>
public sealed record CategoryProblem(ImmutableArray<Sku> Skus, Parameters Parameters)
{
    public ImmutableArray<Rule> Rules { get; init; } = [];

    /// <summary>How many SKUs may be kept. The search handles this by itself, far faster than a rule.</summary>
    public CountRange KeptCount { get; init; } = CountRange.Any;

    public double KeepingCostOf(in Sku sku) => sku.KeepingCost ?? Parameters.KeepingCost;
}

/// <summary>The whole numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included.</summary>
public readonly record struct CountRange(int Min, int Max)
{
    public static CountRange Any => new(0, int.MaxValue);

    public static CountRange Exactly(int count) => new(count, count);

    public bool Contains(int count) => Min <= count && count <= Max;

    public CountRange Intersect(CountRange other) => new(Math.Max(Min, other.Min), Math.Min(Max, other.Max));
}
