namespace Assortment.V1;

public sealed partial class Store
{
    /// <summary>A store of the given categories.</summary>
    public Store(string id, IEnumerable<Category> categories)
        : this()
    {
        Id = id;
        Categories.AddRange(categories);
    }

    /// <inheritdoc cref="Store(string, IEnumerable{Category})"/>
    public Store(string id, params Category[] categories)
        : this(id, categories.AsEnumerable())
    {
    }
}
