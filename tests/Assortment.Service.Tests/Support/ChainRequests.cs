using Assortment.Solver.Chains;
using Assortment.Solver.Model;

namespace Assortment.Service.Tests.Support;

/// <summary>Chains for the tests.</summary>
internal static class ChainRequests
{
    /// <summary>The stores a and b, each with the same categories.</summary>
    public static SolveChainRequest TwoStores(params Category[] categories) =>
        new([new Store("a", categories), new Store("b", categories.Select(category => category.Clone()))]);

    /// <summary>
    /// Stores that each lack one of the categories, with loyalty to a size that only the first two have.
    /// </summary>
    public static SolveChainRequest Varied(int storeCount, int categoryCount)
    {
        Category CategoryOf(int store, int index)
        {
            var category = Stores.Plausible($"c{index}", 8 + (store + index) % 5, seed: 100 * store + index);
            foreach (var (position, sku) in category.Skus.Index().Where(_ => index < 2))
            {
                sku.Attributes["size"] = $"{position % 3}";
            }

            return category;
        }

        var stores = Enumerable.Range(0, storeCount).Select(store => new Store(
            $"s{store}",
            Enumerable.Range(0, categoryCount).Where(index => index != store % categoryCount)
                .Select(index => CategoryOf(store, index)))
        {
            Parameters = new() { KeepingCost = 5, MinConservationRatio = 0.6, Loyalty = { ["size"] = 0.4 } },
        });
        return new(stores)
        {
            MaxRanges = 2,
            RangeCost = 1,
            Rules = { new RangeRules("c1", Cap(11)), new RangeRules("c2", Cap(10)) },
        };
    }

    public static V1.Rule Cap(int max) => new() { Id = "cap", Limit = new() { Max = max } };

    public static SolveChainRequest From(ChainCategory chain)
    {
        var products = new CategoryProblem(chain.Products, default);
        return new(chain.Stores.Select(store => new Store(store.Id, Stores.From(store.Problem, "c"))))
        {
            MaxRanges = chain.MaxRanges,
            RangeCost = chain.RangeCost,
            Rules = { new RangeRules("c", [.. chain.Rules.Select(rule => RuleMessages.From(rule, products))]) },
            Options = new() { RelativeGap = 0 },
        };
    }

    /// <summary>The same in all but the work that it took.</summary>
    public static void AssertSame(ChainResult expected, ChainResult actual)
    {
        static CategoryRanges Timeless(CategoryRanges result) => new(result) { Stats = null };
        Assert.Equal(expected.Categories.Select(Timeless), actual.Categories.Select(Timeless));
        Assert.Equal(expected.Summary, actual.Summary);
    }
}
