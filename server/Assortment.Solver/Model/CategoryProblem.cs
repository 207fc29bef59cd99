using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>
/// Which SKUs of one category to keep. With Q the units of all SKUs, and V, R and K the units, value and keeping
/// cost of the kept ones:
/// <code>maximise Z = R * (1 + s*(Q - V)/V) - K   subject to   V >= d*Q, the listings and the rules</code>
/// <see cref="Loyalties"/> extend Z. With L their sum, and Q_g, V_g and R_g the same figures for a group g:
/// <code>Z = R + s*(1 - L)*(Q - V)*R/V + the sum over all groups of s*l*(Q_g - V_g)*R_g/Q_g - K</code>
/// The solver trusts its input: callers check it against <see cref="NumericLimits"/> first.
/// </summary>
public sealed record CategoryProblem(ImmutableArray<Sku> Skus, Parameters Parameters)
{
    public ImmutableArray<Rule> Rules { get; init; } = [];

    /// <summary>How many SKUs may be kept. The search handles this by itself, far faster than a rule.</summary>
    public CountRange KeptCount { get; init; } = CountRange.Any;

    /// <summary>Their shares add up to at most 1. With none, the model is the paper's.</summary>
    public ImmutableArray<Loyalty> Loyalties { get; init; } = [];

    /// <summary>
    /// Where there are any, the list is a range: it earns what these stores earn with it, and must be allowed in each.
    /// The problem's own SKUs then have no margin, and carry only the costs and the rules of the range itself.
    /// </summary>
    internal ImmutableArray<Follower> Followers { get; init; } = [];

    /// <summary>Whether Z depends on nothing but V, R and K.</summary>
    internal bool IsPapersModel => Followers.IsEmpty && (Loyalties.IsEmpty || Parameters.SubstitutionRatio == 0);

    /// <summary>1 - L: the share of the substituting shoppers who consider every SKU.</summary>
    internal double OpenShare
    {
        get
        {
            var share = 1.0;
            foreach (var loyalty in Loyalties)
            {
                share -= loyalty.Share;
            }

            // Shares that add up to 1 may leave a rounding error of either sign.
            return share > 1e-12 ? share : 0;
        }
    }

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
