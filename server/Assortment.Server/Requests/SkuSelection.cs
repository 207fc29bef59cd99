using System.Collections.Immutable;

namespace Assortment.Server.Requests;

/// <summary>Resolves the selectors of one category to positions, in rising order and each once.</summary>
internal sealed class SkuSelection(V1.Category category, Dictionary<string, int> positions, Violations violations)
{
    // Built when first needed, and shared by the rules that select the same SKUs.
    private ImmutableArray<int>? all;
    private Dictionary<string, ImmutableArray<int>>? byBrand;
    private Dictionary<string, ImmutableArray<int>>? byTag;
    private Dictionary<(string Name, string Value), ImmutableArray<int>>? byAttribute;
    private bool? hasSpace;

    public int SkuCount => category.Skus.Count;

    /// <summary>How many SKUs the last selector had to look at, which can be far more than it matched.</summary>
    public int LastCandidates { get; private set; }

    public bool AnyHasSpace => hasSpace ??= category.Skus.Any(sku => sku.Space != 0);

    public int CountBrands(ImmutableArray<int> skus) =>
        skus.Select(sku => category.Skus[sku].Brand).Where(brand => brand.Length > 0).Distinct().Count();

    public int Find(in Place place, string field, string id) => violations.FindSku(place, field, id, positions) ?? -1;

    /// <summary>Empty only with a violation.</summary>
    public ImmutableArray<int> Select(in Place place, V1.Selector? selector)
    {
        LastCandidates = 0;
        var known = violations.Count;
        List<ImmutableArray<int>> matches = [];
        if (selector is { SkuIds.Count: > 0 })
        {
            var ids = place.Child("sku_ids");
            var named = selector.SkuIds.Select((id, index) => Find(ids with { Index = index }, "", id));
            matches.Add([.. named.Distinct().Order()]);
        }

        if (selector is { Brand.Length: > 0 })
        {
            matches.Add(Look(place, "brand", selector.Brand, byBrand ??= IndexBy<string>(sku => [sku.Brand])));
        }

        if (selector is { Tag.Length: > 0 })
        {
            matches.Add(Look(place, "tag", selector.Tag, byTag ??= IndexBy(sku => sku.Tags.Distinct())));
        }

        if (selector is not null && violations.CheckAttributes(place, selector.Attributes))
        {
            foreach (var (name, value) in selector.Attributes)
            {
                matches.Add(LookForAttribute(place, name, value));
            }
        }

        if (violations.Count > known)
        {
            return [];
        }

        LastCandidates = matches.Count == 0 ? SkuCount : matches.Min(match => match.Length);
        var selected = matches.Count == 0
            ? all ??= [.. Enumerable.Range(0, SkuCount)]
            : matches.OrderBy(match => match.Length).Aggregate(Intersect);
        if (selected.IsEmpty)
        {
            violations.Add(place, "", "must match at least one SKU of the category, but matches none");
        }

        return selected;
    }

    private static ImmutableArray<int> Intersect(ImmutableArray<int> few, ImmutableArray<int> many) =>
        [.. few.Where(sku => many.BinarySearch(sku) >= 0)];

    private Dictionary<T, ImmutableArray<int>> IndexBy<T>(Func<V1.Sku, IEnumerable<T>> labels)
        where T : notnull => category.Skus
        .SelectMany((sku, position) => labels(sku).Select(label => (label, position)))
        .GroupBy(entry => entry.label, entry => entry.position)
        .ToDictionary(group => group.Key, group => group.ToImmutableArray());

    private ImmutableArray<int> LookForAttribute(in Place place, string name, string value)
    {
        byAttribute ??= IndexBy(sku => sku.Attributes.Select(attribute => (attribute.Key, attribute.Value)));
        if (value.Length > 0 && byAttribute.TryGetValue((name, value), out var skus))
        {
            return skus;
        }

        var problem = $"must be a value that some SKU of the category has for it, but is {Echo.Text(value)}";
        violations.Add(place, "attributes" + Echo.Key(name), problem);
        return [];
    }

    private ImmutableArray<int> Look(
        in Place place, string field, string label, Dictionary<string, ImmutableArray<int>> index)
    {
        if (index.TryGetValue(label, out var skus))
        {
            return skus;
        }

        violations.Add(place, field, $"must be a {field} of some SKU of the category, but is {Echo.Text(label)}");
        return [];
    }
}
