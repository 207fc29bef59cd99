using System.Collections.ObjectModel;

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

    /// <summary>
    /// The loyalty that holds in a category: its own entries and the store's others, ordered by name.
    /// </summary>
    public IReadOnlyDictionary<string, double> LoyaltyIn(Category category)
    {
        ArgumentNullException.ThrowIfNull(category);
        if (Parameters is not { Loyalty.Count: > 0 } && category.Parameters is not { Loyalty.Count: > 0 })
        {
            return ReadOnlyDictionary<string, double>.Empty;
        }

        var shares = new SortedList<string, double>(StringComparer.Ordinal);
        foreach (var (name, share) in (Parameters?.Loyalty ?? []).Concat(category.Parameters?.Loyalty ?? []))
        {
            shares[name] = share;
        }

        return shares;
    }
}
