namespace Assortment.V1;

public sealed partial class CategoryRanges
{
    /// <summary>Whether there are ranges, proven best or not.</summary>
    public bool HasRanges => Status is SolveStatus.Optimal or SolveStatus.Feasible;

    /// <summary>The range that a store follows; null without ranges, or where the store lacks this category.</summary>
    public Range? RangeOf(string storeId) =>
        Ranges.FirstOrDefault(range => range.Stores.Any(store => store.StoreId == storeId));
}
