using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Chains;

/// <summary>One store's part in a category of a chain.</summary>
/// <param name="Id">Names the store in conflicts.</param>
/// <param name="Problem">Its own SKUs, parameters and requirements. SKUs of different stores match by id.</param>
public sealed record ChainStore(string Id, CategoryProblem Problem);

/// <summary>
/// Which ranges a chain should run in one category, and which store follows which. A range is a set of products. A
/// store that follows it keeps those of its own SKUs that are in it. The range earns the sum of its stores' Z, less a
/// cost for each of its products, and is allowed if it meets its own rules and each store's list is allowed there.
/// </summary>
public sealed record ChainCategory
{
    /// <param name="stores">At least one.</param>
    public ChainCategory(ImmutableArray<ChainStore> stores)
    {
        Stores = stores;
        var positionOf = new Dictionary<string, int>();
        var products = ImmutableArray.CreateBuilder<Sku>();
        int Add(Sku sku)
        {
            if (positionOf.TryAdd(sku.Id, products.Count))
            {
                products.Add(new Sku(sku.Id, 0, UnitMargin: 0) { Brand = sku.Brand, Space = sku.Space });
            }

            var position = positionOf[sku.Id];
            products[position] = products[position] with { Units = products[position].Units + sku.Units };
            return position;
        }

        Followers = [.. stores.Select(store => new Follower(store.Problem, [.. store.Problem.Skus.Select(Add)]))];
        Products = products.DrainToImmutable();
    }

    public ImmutableArray<ChainStore> Stores { get; }

    /// <summary>
    /// Each SKU id once, in order of appearance, with its units over all stores and no margin. Its brand and its space
    /// are those of the first store that has it.
    /// </summary>
    public ImmutableArray<Sku> Products { get; }

    /// <summary>At least 1.</summary>
    public int MaxRanges { get; init; } = 1;

    /// <summary>Per period, for each product of each range.</summary>
    public double RangeCost { get; init; }

    /// <summary>
    /// By position in <see cref="Products"/>. They hold for each range, over the products that its stores have and
    /// with the units of those stores.
    /// </summary>
    public ImmutableArray<Rule> Rules { get; init; } = [];

    /// <summary>The stores, with their SKUs' positions in <see cref="Products"/>.</summary>
    internal ImmutableArray<Follower> Followers { get; }
}
