using Assortment.V1;

namespace Assortment.Client;

/// <summary>The ranges of a chain.</summary>
public sealed class ChainResult
{
    internal ChainResult(ChainSummary summary, IReadOnlyList<CategoryRanges> categories) =>
        (Summary, Categories) = (summary, categories);

    /// <summary>The status, the totals and the bound of the whole chain.</summary>
    public ChainSummary Summary { get; }

    /// <summary>One for each category, in the order in which they first appear in the stores.</summary>
    public IReadOnlyList<CategoryRanges> Categories { get; }
}
