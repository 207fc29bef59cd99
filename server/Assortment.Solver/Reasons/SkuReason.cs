using System.Collections.Immutable;

namespace Assortment.Solver.Reasons;

/// <summary>Why one SKU is worth its place in a list or not, with every other decision as it is.</summary>
/// <param name="IncrementalMargin">The list's margin with the SKU, less that without it.</param>
/// <param name="Reason">What that amounts to, whether the list keeps the SKU or not.</param>
public sealed record SkuReason(double IncrementalMargin, Reason Reason)
{
    /// <summary>What holds now, and would not if this one decision were reversed.</summary>
    public Blockers BlockedBy { get; init; } = Blockers.None;

    /// <summary>Of a delisted SKU: the units that go to no other.</summary>
    public double LostUnits { get; init; }

    /// <summary>
    /// Of a delisted SKU: the kept ones that get most of its units, at most three and the largest first.
    /// </summary>
    public ImmutableArray<Transfer> Transfers { get; init; } = [];
}

/// <summary>The first that fits.</summary>
public enum Reason
{
    /// <summary>The incremental margin covers the keeping cost.</summary>
    EarnsItsPlace,

    /// <summary>Its own margin is negative.</summary>
    SoldAtALoss,

    /// <summary>The incremental margin is negative.</summary>
    SubstitutesEarnMore,

    TooSlow,
}

/// <summary>Requirements that forbid reversing a decision.</summary>
/// <param name="Listing">The SKU's own must-keep or must-delist.</param>
/// <param name="MinConservationRatio">d.</param>
/// <param name="RuleIds">In the order of the category's rules.</param>
public sealed record Blockers(bool Listing, bool MinConservationRatio, ImmutableArray<string> RuleIds)
{
    public static Blockers None { get; } = new(false, false, []);
}

/// <summary>Units that move to the kept SKU at this position.</summary>
public readonly record struct Transfer(int Sku, double Units);
