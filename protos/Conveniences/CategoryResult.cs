namespace Assortment.V1;

public sealed partial class CategoryResult
{
    /// <summary>Whether there is a list, proven best or not.</summary>
    public bool HasList => Status is SolveStatus.Optimal or SolveStatus.Feasible;

    /// <summary>The ids of the SKUs to keep.</summary>
    public IEnumerable<string> KeptSkuIds => Skus.Where(sku => sku.Keep).Select(sku => sku.Id);

    /// <summary>The ids of the SKUs to delist.</summary>
    public IEnumerable<string> DelistedSkuIds => Skus.Where(sku => !sku.Keep).Select(sku => sku.Id);
}
