using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Server.Requests;

/// <summary>Reads the loyalty of one store and of its categories.</summary>
internal sealed class LoyaltyReader(V1.Store store, Place storePlace, Violations violations)
{
    /// <summary>For one category. The work for the reasons of a list doubles with each.</summary>
    public const int MaxEntries = 6;

    private const string Field = "parameters.loyalty";

    private HashSet<string>? attributes;
    private bool isStoreSound = true;

    public void CheckStore() => isStoreSound = CheckEntries(storePlace, store.Parameters);

    /// <summary>Comes after <see cref="CheckStore"/>.</summary>
    public ImmutableArray<Loyalty> Read(in Place place, V1.Category category)
    {
        if (!CheckEntries(place, category.Parameters) || !isStoreSound)
        {
            return [];
        }

        var shares = store.LoyaltyIn(category);
        if (shares.Count == 0)
        {
            return [];
        }

        if (category.Parameters is { Loyalty.Count: > 0 })
        {
            CheckTogether(place, shares, " with the store's entries");
        }
        else
        {
            // The fault is then the store's, and is told only once.
            isStoreSound = CheckTogether(storePlace, shares, "");
        }

        return LoyaltiesOf(category, shares);
    }

    private static ImmutableArray<Loyalty> LoyaltiesOf(
        V1.Category category, IReadOnlyDictionary<string, double> shares) =>
    [
        .. shares.Select(share => Loyalty.To(share.Value, category.Skus.Select(sku => sku.ValueOf(share.Key))))
            .OfType<Loyalty>(),
    ];

    private bool CheckEntries(in Place place, V1.Parameters? given)
    {
        var known = violations.Count;
        if (given is { Loyalty.Count: > 0 } && CheckCount(place, given.Loyalty.Count, ""))
        {
            attributes ??= AttributesInStore();
            foreach (var (name, share) in given.Loyalty)
            {
                var field = Field + Echo.Key(name);
                violations.Check(place, field, share, Allowed.Share);
                if (!attributes.Contains(name))
                {
                    var problem = $"must name an attribute of some SKU of the store, but none has {Echo.Text(name)}";
                    violations.Add(place, field, problem);
                }
            }
        }

        return violations.Count == known;
    }

    private bool CheckTogether(in Place place, IReadOnlyDictionary<string, double> shares, string inherited)
    {
        var sum = shares.Values.Sum();
        if (sum > Tolerance.Ceiling(1))
        {
            var shown = Echo.Number(Math.Round(sum, 12));
            violations.Add(place, Field, $"must add up to at most 1{inherited}, but the sum is {shown}");
            return false;
        }

        return CheckCount(place, shares.Count, inherited);
    }

    private bool CheckCount(in Place place, int count, string inherited)
    {
        if (count > MaxEntries)
        {
            violations.Add(place, Field, $"has {count} attributes{inherited}; at most {MaxEntries} are allowed");
        }

        return count <= MaxEntries;
    }

    private HashSet<string> AttributesInStore()
    {
        var names = new HashSet<string>();
        foreach (var sku in store.Categories.SelectMany(category => category.Skus))
        {
            names.UnionWith(sku.Attributes.Where(each => each.Value.Length > 0).Select(each => each.Key));
            if (sku.Brand.Length > 0)
            {
                names.Add(V1.Sku.BrandAttribute);
            }
        }

        return names;
    }
}
