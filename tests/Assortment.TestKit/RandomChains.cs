using System.Collections.Immutable;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Chains that are the same for the same seed.</summary>
public static class RandomChains
{
    /// <summary>
    /// A few awkward stores, each with some of seven products: losses, zeros, d = 0, loyalty, listings and rules. Some
    /// stores are copies, and the ranges may have a cost and a rule.
    /// </summary>
    public static ChainCategory Awkward(int seed, int storeCount, int maxRanges = 1)
    {
        const int ProductCount = 7;
        var random = new Random(seed ^ 0x510e527f);
        var shareWithRules = random.OneOf(0, 0.1, 0.4);
        var stores = new List<CategoryProblem>();
        while (stores.Count < storeCount)
        {
            var own = random.Next(1_000_000);
            var store = random.NextDouble() < shareWithRules ? RandomProblems.WithRules(own, ProductCount)
                : seed % 3 == 0 ? CloseCall(own, skuCount: random.Next(2, ProductCount + 1))
                : SpansMagnitudes(seed) ? RandomProblems.AcrossMagnitudes(own, withRules: false, ProductCount)
                : RandomProblems.Awkward(own, ProductCount);
            var ids = Enumerable.Range(0, ProductCount).Select(product => $"p{product}").ToArray();
            random.Shuffle(ids);
            store = store with { Skus = [.. store.Skus.Zip(ids, (sku, id) => sku with { Id = id })] };
            var isCopy = stores.Count > 0 && random.Next(6) == 0;
            stores.Add(isCopy ? stores[^1] : random.Next(2) == 0 ? store.WithLoyalty(own) : store);
        }

        var category = Of(stores) with { MaxRanges = maxRanges, RangeCost = random.OneOf(0, 0, 1, 7.5) };
        return category.Products.Length > 1 && random.Next(3) == 0
            ? category with { Rules = [RuleOn(category.Products, random)] }
            : category;
    }

    public static bool SpansMagnitudes(int seed) => seed % 7 == 1;

    /// <summary>
    /// Stores of sizes that differ twelvefold, over 150 products whose popularity falls as a power of their rank. A
    /// store stocks a product with a chance that grows with both, and sells it in sixths of a unit.
    /// </summary>
    public static ChainCategory Typical(int seed, int storeCount)
    {
        var random = new Random(seed);
        var products = Enumerable.Range(1, 150)
            .Select(rank => (Id: $"p{rank}", Popularity: Math.Pow(rank, -0.9),
                Margin: Math.Round(Math.Exp(0.7 + 1.8 * random.NextDouble()), 2)))
            .ToList();
        CategoryProblem Store(double size) => new(
            [
                .. from product in products
                   where random.NextDouble() < 1.2 * size * product.Popularity
                   let units = (0.5 + 8 * size * product.Popularity) * Math.Exp(2 * random.NextDouble() - 1)
                   select new Sku(product.Id, Math.Ceiling(6 * units) / 6, product.Margin),
            ],
            new Parameters(0.42, 10, 0.8));
        return Of(Enumerable.Range(0, storeCount).Select(_ => Store(Math.Exp(2.5 * random.NextDouble()))));
    }

    /// <summary>The stores are named s0, s1 and so on.</summary>
    public static ChainCategory Of(params IEnumerable<CategoryProblem> stores) =>
        new([.. stores.Select((store, index) => new ChainStore($"s{index}", store))]);

    private static CategoryProblem CloseCall(int seed, int skuCount) =>
        RandomProblems.CloseCall(seed, withRules: false, skuCount) with { KeptCount = CountRange.Any };

    private static Rule RuleOn(ImmutableArray<Sku> products, Random random)
    {
        ImmutableArray<int> all = [.. Enumerable.Range(0, products.Length)];
        ImmutableArray<int> some = [.. all.Where(product => product == 0 || random.Next(2) == 0)];
        return random.Next(7) switch
        {
            0 => new DependencyRule("range", 0, products.Length - 1),
            1 => new AllOrNoneRule("range", some),
            2 => new LimitRule("range", all, Measure.SkuCount) { Min = 1, PerBrand = true },
            3 => new LimitRule("range", some, Measure.Units) { MaxShare = 0.7 },
            4 => new LimitRule("range", some, Measure.Units) { Min = some.Sum(product => products[product].Units) / 4 },
            _ => new LimitRule("range", all, Measure.SkuCount) { Max = random.Next(2, 7) },
        };
    }
}
