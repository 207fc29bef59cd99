using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.V1;

namespace Assortment.Cli.Rules;

/// <summary>
/// Puts one entry into each category that it concerns. A store may lack what an entry selects, but a name that
/// matches nothing in all of the entry's reach is taken for a typing error.
/// </summary>
internal sealed class RuleMatcher(RuleEntry entry)
{
    private readonly Selector selector = entry.Body.Skus;
    private readonly HashSet<string> ids = [.. entry.Body.Skus.SkuIds];

    /// <returns>The stores in the entry's reach where it found nothing to apply to.</returns>
    public IReadOnlyList<Store> Apply(IReadOnlyList<Store> all)
    {
        var stores = Named(all, entry.Stores, store => store.Id, "store");
        var reach = Named(
            [.. stores.SelectMany(store => store.Categories, (store, category) => new Match(store, category, []))],
            entry.Categories,
            place => place.Category.Id,
            "category");
        RefuseUnknownSelection([.. reach.SelectMany(place => place.Category.Skus)]);

        var matches = reach.Select(place => place with { Skus = [.. place.Category.Skus.Where(IsSelected)] })
            .Where(match => match.Skus.Count > 0)
            .ToList();
        RefuseTiesAcrossCategories(matches);

        var applied = matches.FindAll(match => entry.Body.Apply(match.Category, match.Skus));
        if (applied is [])
        {
            throw entry.Source.Refusal("no category has what this rule selects.");
        }

        HashSet<string> storesReached = [.. applied.Select(match => match.Store.Id)];
        RefuseIdle(entry.Stores, storesReached, "store");
        RefuseIdle(entry.Categories, [.. applied.Select(match => match.Category.Id)], "category");
        return [.. stores.Where(store => !storesReached.Contains(store.Id))];
    }

    /// <summary>For a part of what <see cref="Apply"/> has accepted, which may lack what the entry names.</summary>
    public void ApplyWhereItFits(Store store)
    {
        foreach (var category in store.Categories)
        {
            var isInReach = entry.Categories is [] || entry.Categories.Any(name => name.Text == category.Id);
            if (isInReach && category.Skus.Where(IsSelected).ToList() is [_, ..] selected)
            {
                entry.Body.Apply(category, selected);
            }
        }
    }

    private static IReadOnlyList<T> Named<T>(
        IReadOnlyList<T> all, IReadOnlyList<YamlValue> names, Func<T, string> idOf, string noun)
    {
        HashSet<string> known = [.. all.Select(idOf)];
        if (names.FirstOrDefault(name => !known.Contains(name.Text)) is { } unknown)
        {
            throw unknown.Refusal($"no {noun} is named '{unknown.Text}'. {Names.Hint(unknown.Text, known)}");
        }

        HashSet<string> wanted = [.. names.Select(name => name.Text)];
        return names is [] ? all : [.. all.Where(item => wanted.Contains(idOf(item)))];
    }

    private static void RefuseIdle(IReadOnlyList<YamlValue> names, HashSet<string> reached, string noun)
    {
        if (names.FirstOrDefault(name => !reached.Contains(name.Text)) is { } idle)
        {
            throw idle.Refusal($"the {noun} '{idle.Text}' lacks what this rule selects.");
        }
    }

    private bool IsSelected(Sku sku) =>
        (ids.Count == 0 || ids.Contains(sku.Id))
        && (selector.Brand == "" || selector.Brand == sku.Brand)
        && (selector.Tag == "" || sku.Tags.Contains(selector.Tag))
        && selector.Attributes.All(wanted => AttributeNames.ValueIn(sku, wanted.Key) == wanted.Value);

    private void RefuseUnknownSelection(IReadOnlyList<Sku> skus)
    {
        RefuseUnknown("id", selector.SkuIds, skus.Select(sku => sku.Id));
        RefuseUnknown("brand", [selector.Brand], skus.Select(sku => sku.Brand));
        RefuseUnknown("tag", [selector.Tag], skus.SelectMany(sku => sku.Tags));
        foreach (var (name, value) in selector.Attributes)
        {
            RefuseUnknown(name, [value], skus.Select(sku => AttributeNames.ValueIn(sku, name)));
        }
    }

    private void RefuseUnknown(string field, IEnumerable<string> typed, IEnumerable<string> known)
    {
        if (typed.Where(name => name != "").Except(known).FirstOrDefault() is { } unknown)
        {
            throw entry.Source.Refusal($"no SKU in this rule's stores and categories has the {field} '{unknown}'. "
                + Names.Hint(unknown, known));
        }
    }

    private void RefuseTiesAcrossCategories(List<Match> matches)
    {
        if (!entry.Body.TiesSkus || ids.Count == 0)
        {
            return;
        }

        foreach (var store in matches.GroupBy(match => match.Store.Id))
        {
            var carried = store.SelectMany(match => match.Skus).DistinctBy(sku => sku.Id).Count();
            if (store.Any(match => match.Skus.Count < carried))
            {
                throw entry.Source.Refusal("a rule holds within one category, but these SKUs lie in "
                    + $"{Names.List(store.Select(match => match.Category.Id))}.");
            }
        }
    }

    private sealed record Match(Store Store, Category Category, IReadOnlyList<Sku> Skus);
}
