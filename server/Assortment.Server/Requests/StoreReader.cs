using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Assortment.Solver.Model;
using Assortment.Solver.Stores;

namespace Assortment.Server.Requests;

/// <summary>Checks a store and builds the solver's problem from it, in one pass and the same for every call.</summary>
internal sealed class StoreReader(RuleReader rules, Violations violations)
{
    private static readonly Place StorePlace = new("store");

    /// <summary>Those of the store that was read last, which its categories inherit.</summary>
    public Parameters StoreParameters { get; private set; }

    /// <summary>For a request with one store.</summary>
    public StoreProblem Read(V1.Store? store)
    {
        if (store is null)
        {
            violations.Add(StorePlace, "", "must be set");
            return new([]);
        }

        violations.CheckLength(StorePlace, "id", store.Id);
        var categories = ReadCategories(StorePlace, store);
        violations.Check(StorePlace, "max_skus", store.MaxSkus, Allowed.Count);
        return new(categories) { MaxSkus = store.HasMaxSkus ? store.MaxSkus : null };
    }

    /// <summary>All of a store but its id and its cap.</summary>
    public ImmutableArray<CategoryProblem> ReadCategories(in Place storePlace, V1.Store store)
    {
        if (store.Categories.Count == 0)
        {
            violations.Add(storePlace, "categories", "must have at least one category, but is empty");
        }

        StoreParameters = ReadParameters(storePlace, store.Parameters, Parameters.Default);
        var loyalty = new LoyaltyReader(store, storePlace, violations);
        loyalty.CheckStore();
        var path = storePlace.PathOf("categories");
        var categories = new CategoryProblem[store.Categories.Count];
        var positions = new Dictionary<string, int>(categories.Length);
        for (var index = 0; index < categories.Length; index++)
        {
            var category = store.Categories[index];
            var place = new Place(path, index, "category", category.Id);
            violations.CheckId(place, category.Id, positions);
            categories[index] = ReadCategory(place, category, loyalty);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(categories);
    }

    private CategoryProblem ReadCategory(in Place place, V1.Category category, LoyaltyReader loyalty)
    {
        var parameters = ReadParameters(place, category.Parameters, StoreParameters);
        var positions = new Dictionary<string, int>(category.Skus.Count);
        return new(ReadSkus(place.PathOf("skus"), category, positions), parameters)
        {
            Loyalties = loyalty.Read(place, category),
            Rules = category.Rules.Count == 0 ? [] : rules.Read(place, category, positions),
        };
    }

    private ImmutableArray<Sku> ReadSkus(string path, V1.Category category, Dictionary<string, int> positions)
    {
        var skus = new Sku[category.Skus.Count];
        for (var index = 0; index < skus.Length; index++)
        {
            var sku = category.Skus[index];
            var place = new Place(path, index, "SKU", sku.Id);
            violations.CheckId(place, sku.Id, positions);
            skus[index] = ReadSku(place, sku);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(skus);
    }

    private Sku ReadSku(in Place place, V1.Sku sku)
    {
        violations.CheckLength(place, "brand", sku.Brand);
        for (var tag = 0; tag < sku.Tags.Count; tag++)
        {
            violations.CheckLength(place, "tags", sku.Tags[tag]);
        }

        violations.CheckAttributes(place, sku.Attributes);
        return new(
            sku.Id,
            violations.Check(place, "units", sku.Units, Allowed.Units),
            violations.Check(place, "unit_margin", sku.UnitMargin, Allowed.Margin))
        {
            KeepingCost = sku.HasKeepingCost
                ? violations.Check(place, "keeping_cost", sku.KeepingCost, Allowed.Amount)
                : null,
            Listing = sku.Listing switch
            {
                V1.Listing.Unspecified => Listing.Free,
                V1.Listing.MustKeep => Listing.MustKeep,
                V1.Listing.MustDelist => Listing.MustDelist,
                _ => violations.UnknownValue<Listing>(place, "listing", (int)sku.Listing, "a Listing from 0 to 2"),
            },
            Brand = sku.Brand,
            Space = violations.Check(place, "space", sku.Space, Allowed.Amount),
        };
    }

    private Parameters ReadParameters(in Place place, V1.Parameters? given, Parameters inherited) => given is null
        ? inherited
        : new(
            given.HasSubstitutionRatio
                ? violations.Check(place, "parameters.substitution_ratio", given.SubstitutionRatio, Allowed.Share)
                : inherited.SubstitutionRatio,
            given.HasKeepingCost
                ? violations.Check(place, "parameters.keeping_cost", given.KeepingCost, Allowed.Amount)
                : inherited.KeepingCost,
            given.HasMinConservationRatio
                ? violations.Check(
                    place, "parameters.min_conservation_ratio", given.MinConservationRatio, Allowed.Share)
                : inherited.MinConservationRatio);
}
