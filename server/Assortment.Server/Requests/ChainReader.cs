using System.Collections.Immutable;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;

namespace Assortment.Server.Requests;

/// <summary>One category of a chain, with the id that the solver does not carry.</summary>
internal sealed record NamedCategory(string Id, ChainCategory Problem);

/// <summary>Checks a chain, and gathers its stores' categories by id.</summary>
internal sealed class ChainReader(
    V1.SolveChainRequest request, StoreReader stores, RuleReader rules, Violations violations)
{
    private static readonly Allowed RangeCounts = new(1, int.MaxValue);

    private readonly Dictionary<string, int> positions = [];
    private readonly List<List<(V1.Category Message, ChainStore Store)>> categories = [];

    /// <summary>In the order in which they first appear.</summary>
    public ImmutableArray<NamedCategory> Read()
    {
        ReadStores();
        var maxRanges = request.HasMaxRanges ? request.MaxRanges : 1;
        violations.Check(Place.Request, "max_ranges", maxRanges, RangeCounts);
        violations.Check(Place.Request, "range_cost", request.RangeCost, Allowed.Amount);
        var problems = categories.ConvertAll(parts => new ChainCategory([.. parts.Select(part => part.Store)])
        {
            MaxRanges = maxRanges,
            RangeCost = request.RangeCost,
        });
        AddRules(problems);
        return [.. problems.Select((problem, index) => new NamedCategory(categories[index][0].Message.Id, problem))];
    }

    private void ReadStores()
    {
        if (request.Stores.Count == 0)
        {
            violations.Add(Place.Request, "stores", "must have at least one store, but is empty");
        }

        var storePositions = new Dictionary<string, int>();
        foreach (var (index, store) in request.Stores.Index())
        {
            var place = new Place("stores", index, "store", store.Id);
            violations.CheckId(place, store.Id, storePositions);
            if (store.HasMaxSkus)
            {
                violations.Add(place, "max_skus", "must not be set: each category's ranges are chosen by themselves, " +
                    "and a cap on a store ties them together. Limit a category or a range with a rule");
            }

            foreach (var (category, problem) in store.Categories.Zip(stores.ReadCategories(place, store)))
            {
                if (positions.TryAdd(category.Id, categories.Count))
                {
                    categories.Add([]);
                }

                categories[positions[category.Id]].Add((category, new(store.Id, problem)));
            }
        }
    }

    private void AddRules(List<ChainCategory> problems)
    {
        var ruled = new Dictionary<int, int>();
        foreach (var (index, given) in request.Rules.Index())
        {
            var place = new Place("rules", index);
            var found = violations.Find(place, "category_id", given.CategoryId, positions, "a category of some store");
            if (found is not { } category)
            {
                continue;
            }

            if (ruled.TryAdd(category, index))
            {
                problems[category] =
                    problems[category] with { Rules = ReadRules(place, given, problems[category].Products) };
            }
            else
            {
                violations.Add(place, "category_id", $"must be unique, but is also that of rules[{ruled[category]}]");
            }
        }
    }

    /// <summary>The rules are read as those of a category that holds each product once.</summary>
    private ImmutableArray<Rule> ReadRules(in Place place, V1.RangeRules given, ImmutableArray<Sku> products)
    {
        var range = new V1.Category(
            given.CategoryId, products.Select(sku => new V1.Sku { Id = sku.Id, Brand = sku.Brand, Space = sku.Space }))
        {
            Rules = { given.Rules },
        };
        var skuPositions = products.Index().ToDictionary(product => product.Item.Id, product => product.Index);
        foreach (var listed in categories[positions[given.CategoryId]].SelectMany(part => part.Message.Skus))
        {
            var product = range.Skus[skuPositions[listed.Id]];
            product.Tags.AddRange(listed.Tags);
            foreach (var (name, value) in listed.Attributes.Where(attribute => attribute.Value.Length > 0))
            {
                product.Attributes.TryAdd(name, value);
            }
        }

        return rules.Read(place, range, skuPositions);
    }
}
