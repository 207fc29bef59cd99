using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Assortment.Solver.Model;
using Assortment.Solver.Stores;

namespace Assortment.Server.Requests;

/// <summary>Checks a store and builds the solver's problem from it, in one pass and the same for every call.</summary>
internal sealed class StoreReader(ServerSettings settings, Violations violations)
{
    private static readonly Place StorePlace = new("store");

    private RuleReader? ruleReader;

    /// <summary>Those of the store itself, which its categories inherit.</summary>
    public Parameters StoreParameters { get; private set; }

    public StoreProblem Read(V1.Store? store)
    {
        if (store is null)
        {
            violations.Add(StorePlace, "", "must be set");
            return new([]);
        }

        if (store.Categories.Count == 0)
        {
            violations.Add(StorePlace, "categories", "must have at least one category, but is empty");
        }

        violations.CheckLength(StorePlace, "id", store.Id);
        StoreParameters = ReadParameters(StorePlace, store.Parameters, Parameters.Default);
        var categories = new CategoryProblem[store.Categories.Count];
        var positions = new Dictionary<string, int>(categories.Length);
        for (var index = 0; index < categories.Length; index++)
        {
            var category = store.Categories[index];
            var place = new Place("store.categories", index, "category", category.Id);
            violations.CheckId(place, category.Id, positions);
            categories[index] = ReadCategory(place, category);
        }

        violations.Check(StorePlace, "max_skus", store.MaxSkus, Allowed.Count);
        return new(ImmutableCollectionsMarshal.AsImmutableArray(categories))
        {
            MaxSkus = store.HasMaxSkus ? store.MaxSkus : null,
        };
    }

    private CategoryProblem ReadCategory(in Place place, V1.Category category)
    {
        var parameters = ReadParameters(place, category.Parameters, StoreParameters);
        var positions = new Dictionary<string, int>(category.Skus.Count);
        return new(ReadSkus(place.PathOf("skus"), category, positions), parameters)
        {
            Rules = category.Rules.Count == 0
                ? []
                : (ruleReader ??= new(settings, violations)).Read(place, category, positions),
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
