using Assortment.V1;

namespace Assortment.Client.Chains;

/// <summary>Cuts requests for some categories out of a chain. They share its SKUs and rules, and copy none.</summary>
internal sealed class ChainSplitter
{
    /// <summary>As on the server, a sum that is 1 up to rounding is allowed.</summary>
    private const double MostLoyalty = 1 + 1e-9;

    private readonly SolveChainRequest chain;
    private readonly ILookup<string, (int Store, int Category)> places;

    public ChainSplitter(SolveChainRequest chain)
    {
        this.chain = chain;
        places = chain.Stores
            .SelectMany((store, at) => store.Categories.Select((category, index) => (category.Id, Place: (at, index))))
            .ToLookup(category => category.Id, category => category.Place);
        CategoryIds = [.. places.Select(category => category.Key)];
    }

    /// <summary>In the order in which they first appear.</summary>
    public IReadOnlyList<string> CategoryIds { get; }

    public ChainPart PartWith(IReadOnlyList<string> categoryIds)
    {
        var part = NewPart(categoryIds.ToHashSet().Contains);
        var wanted = categoryIds.SelectMany(id => places[id]).Order();
        foreach (var positions in wanted.GroupBy(place => place.Store, place => place.Category))
        {
            var store = chain.Stores[positions.Key];
            var cut = new Store(store.Id, positions.Select(position => Detached(store, store.Categories[position])))
            {
                Parameters = store.Parameters?.Clone(),
            };
            cut.Parameters?.Loyalty.Clear();
            part.Add(cut, positions.Key, [.. positions]);
        }

        return part;
    }

    /// <summary>
    /// A small part that shows a fault which the parts for single categories would hide; null if none.
    /// </summary>
    public ChainPart? FindFaultyPart()
    {
        var part = NewPart(id => !places.Contains(id));
        var faulty = Enumerable.Range(0, chain.Stores.Count)
            .GroupBy(position => chain.Stores[position].Id)
            .FirstOrDefault(namesakes => namesakes.Count() > 1 || !IsSound(chain.Stores[namesakes.First()]));
        if (faulty is null && part.Request.Rules.Count == 0)
        {
            return null;
        }

        foreach (var position in faulty?.Take(2) ?? [0])
        {
            part.Add(chain.Stores[position], position, []);
        }

        return part;
    }

    /// <summary>
    /// The category with its store's loyalty as its own. An attribute that it lacks counts as 0 there, and is left
    /// out: the server would refuse it, not seeing the store's other categories.
    /// </summary>
    private static Category Detached(Store store, Category category)
    {
        var parameters = category.Parameters?.Clone() ?? new();
        parameters.Loyalty.Clear();
        parameters.Loyalty.Add(store.LoyaltyIn(category).Where(share => Has(category, share.Key)).ToDictionary());
        return new(category.Id, category.Skus) { Parameters = parameters, Rules = { category.Rules } };
    }

    private static bool IsSound(Store store)
    {
        var entries = store.Categories.Select(category => category.Parameters).Append(store.Parameters)
            .SelectMany(parameters => parameters?.Loyalty ?? []);
        return store is { Categories.Count: > 0, HasMaxSkus: false }
            && entries.All(share => share.Value is >= 0 and <= 1 && store.Categories.Any(each => Has(each, share.Key)))
            && store.Categories.All(category => store.LoyaltyIn(category).Values.Sum() <= MostLoyalty);
    }

    private static bool Has(Category category, string attribute) =>
        category.Skus.Any(sku => sku.ValueOf(attribute).Length > 0);

    private ChainPart NewPart(Func<string, bool> hasRulesOf)
    {
        var part = new ChainPart(new() { Options = chain.Options, RangeCost = chain.RangeCost });
        if (chain.HasMaxRanges)
        {
            part.Request.MaxRanges = chain.MaxRanges;
        }

        for (var position = 0; position < chain.Rules.Count; position++)
        {
            if (hasRulesOf(chain.Rules[position].CategoryId))
            {
                part.Add(chain.Rules[position], position);
            }
        }

        return part;
    }
}
