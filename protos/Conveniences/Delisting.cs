namespace Assortment.V1;

public sealed partial class Delisting
{
    /// <summary>Takes the given SKUs out of a category.</summary>
    public Delisting(string categoryId, IEnumerable<string> skuIds)
        : this()
    {
        CategoryId = categoryId;
        SkuIds.AddRange(skuIds);
    }
}
