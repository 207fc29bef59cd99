using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Assortment.Server.Requests;

/// <summary>
/// Turns the delistings of a request into a list for each category: one flag per SKU, set where it stays.
/// </summary>
internal static class DelistingReader
{
    public static ImmutableArray<bool>[] Read(V1.EvaluateRequest request, Violations violations)
    {
        if (request.Store?.Categories is not { } categories)
        {
            return [];
        }

        bool[][] lists = [.. categories.Select(category => Enumerable.Repeat(true, category.Skus.Count).ToArray())];
        var categoryPositions = Positions(categories.Select(category => category.Id));
        var skuPositions = new Dictionary<string, int>?[categories.Count];
        foreach (var (index, delisting) in request.Delistings.Index())
        {
            var place = new Place("delistings", index);
            var found = violations.Find(
                place, "category_id", delisting.CategoryId, categoryPositions, "a category of the store");
            if (found is not { } category)
            {
                continue;
            }

            var positions = skuPositions[category] ??= Positions(categories[category].Skus.Select(sku => sku.Id));
            var skuIds = new Place(place.PathOf("sku_ids"), null, "category", delisting.CategoryId);
            foreach (var (item, id) in delisting.SkuIds.Index())
            {
                if (violations.FindSku(skuIds with { Index = item }, "", id, positions) is { } sku)
                {
                    lists[category][sku] = false;
                }
            }
        }

        return Array.ConvertAll(lists, ImmutableCollectionsMarshal.AsImmutableArray);
    }

    /// <summary>Repeated ids are the store's violations, reported with it.</summary>
    private static Dictionary<string, int> Positions(IEnumerable<string> ids) =>
        ids.Index().DistinctBy(id => id.Item).ToDictionary(id => id.Item, id => id.Index);
}
