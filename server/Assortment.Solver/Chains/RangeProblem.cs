using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>The choice of one range for some stores of a chain, over the products that they have.</summary>
internal sealed class RangeProblem
{
    private readonly ImmutableArray<int> stores;

    /// <param name="category">The chain.</param>
    /// <param name="stores">By position, ascending.</param>
    public RangeProblem(ChainCategory category, ImmutableArray<int> stores)
    {
        this.stores = stores;
        var positionOf = new Dictionary<int, int>();
        var products = new List<int>();
        var skus = new List<Sku>();
        int Add(int product, Sku listed)
        {
            if (positionOf.TryAdd(product, products.Count))
            {
                products.Add(product);
                skus.Add(category.Products[product] with { Units = 0 });
            }

            var position = positionOf[product];
            skus[position] = skus[position] with { Units = skus[position].Units + listed.Units };
            return position;
        }

        ImmutableArray<Follower> followers =
        [
            .. stores.Select(store => category.Followers[store]).Select(follower =>
                follower with { Positions = [.. follower.Positions.Zip(follower.Problem.Skus, Add)] }),
        ];
        Products = [.. products];
        Problem = new CategoryProblem([.. skus], new Parameters(0, category.RangeCost, 0))
        {
            Followers = followers,
            Rules = [.. category.Rules.SelectMany(rule => Narrowed(rule, positionOf))],
        };
    }

    /// <summary>For each position of the list, that product's position in the chain.</summary>
    public ImmutableArray<int> Products { get; }

    public CategoryProblem Problem { get; }

    /// <summary>
    /// The same problem; or where that is just one store's, the store's own, for the search that suits it.
    /// </summary>
    public CategoryProblem Simplest =>
        Problem is { Followers: [var only], Rules.IsEmpty: true, Parameters.KeepingCost: 0 } ? only.Problem : Problem;

    public ChainRange With(Solution solution) => new(
        Products,
        solution,
        [
            .. Problem.Followers.Zip(stores, (follower, index) =>
            {
                var keep = follower.ListIn(solution.Keep.AsSpan());
                return new RangeStore(index, [.. keep], Evaluator.Evaluate(follower.Problem, keep));
            }),
        ]);

    // A product that none of the stores has is not selected, and cannot be kept for another that requires it.
    private static IEnumerable<Rule> Narrowed(Rule rule, Dictionary<int, int> positionOf)
    {
        ImmutableArray<int> Present(ImmutableArray<int> products) =>
            [.. products.Where(positionOf.ContainsKey).Select(product => positionOf[product])];
        return rule switch
        {
            LimitRule limit => [limit with { Skus = Present(limit.Skus) }],
            AllOrNoneRule group when Present(group.Skus) is [_, ..] members => [group with { Skus = members }],
            DependencyRule(var id, var sku, var required) when positionOf.TryGetValue(sku, out var dependent) =>
                positionOf.TryGetValue(required, out var position)
                    ? [new DependencyRule(id, dependent, position)]
                    : [new LimitRule(id, [dependent], Measure.SkuCount) { Max = 0 }],
            _ => [],
        };
    }
}
