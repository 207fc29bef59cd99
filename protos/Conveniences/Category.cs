namespace Assortment.V1;

public sealed partial class Category
{
    /// <summary>A category of the given SKUs.</summary>
    public Category(string id, IEnumerable<Sku> skus)
        : this()
    {
        Id = id;
        Skus.AddRange(skus);
    }

    /// <inheritdoc cref="Category(string, IEnumerable{Sku})"/>
    public Category(string id, params Sku[] skus)
        : this(id, skus.AsEnumerable())
    {
    }
}
