using System.Collections.Immutable;

namespace Assortment.Solver.Requirements;

/// <summary>Requirements that are proven not to hold together.</summary>
/// <param name="Description">Says so in a sentence, with the numbers.</param>
public sealed record Conflict(string Description)
{
    public ImmutableArray<string> RuleIds { get; init; } = [];

    /// <summary>The SKUs whose must-keep or must-delist listing takes part.</summary>
    public ImmutableArray<string> SkuIds { get; init; } = [];

    /// <summary>Whether d takes part.</summary>
    public bool MinConservationRatio { get; init; }

    /// <summary>The store's cap is below what its categories need. Such a conflict names nothing else.</summary>
    public bool MaxSkus { get; init; }

    /// <summary>Without any one of them, the rest can hold. False where time ran out before that was proven.</summary>
    public bool Minimal { get; init; }
}
