using Assortment.V1;

namespace Assortment.Cli.Rules;

/// <summary>What the rules on a range select from: each product of some stores, once.</summary>
internal static class ChainProducts
{
    /// <returns>A stand-in store that has them all, described as the contract's <c>RangeRules</c> says.</returns>
    public static Store Of(IEnumerable<Store> stores) => new(
        "",
        stores.SelectMany(store => store.Categories).GroupBy(category => category.Id).Select(same =>
            new Category(same.Key, same.SelectMany(category => category.Skus).GroupBy(sku => sku.Id).Select(Merge))));

    private static Sku Merge(IEnumerable<Sku> accounts)
    {
        var product = accounts.First().Clone();
        foreach (var account in accounts.Skip(1))
        {
            product.Units += account.Units;
            product.Tags.Add([.. account.Tags.Except(product.Tags)]);
            foreach (var (name, value) in account.Attributes)
            {
                product.Attributes.TryAdd(name, value);
            }
        }

        return product;
    }
}
