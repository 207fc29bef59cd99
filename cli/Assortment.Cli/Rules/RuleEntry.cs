using Assortment.V1;

namespace Assortment.Cli.Rules;

/// <summary>An item of a rule file, before it is matched with any store.</summary>
/// <remarks><c>Stores</c>: empty for all. <c>Categories</c>: empty for all.</remarks>
internal sealed record RuleEntry(
    string Id,
    YamlValue Source,
    IReadOnlyList<YamlValue> Stores,
    IReadOnlyList<YamlValue> Categories,
    RuleBody Body)
{
    /// <summary>It holds for each range that stores share, in place of each store's list.</summary>
    public bool IsOnRange { get; init; }
}

/// <summary>What an entry asks of a category that has some of its <paramref name="Skus"/>.</summary>
/// <remarks>
/// <c>Apply</c>: changes the category, given the selected SKUs in it; false if the rule has no meaning there.
/// </remarks>
internal sealed record RuleBody(Selector Skus, Func<Category, IReadOnlyList<Sku>, bool> Apply)
{
    /// <summary>The rule ties its SKUs to each other, which it cannot do across categories.</summary>
    public bool TiesSkus { get; init; }

    /// <summary>Those that it selects by, or sets a loyalty to.</summary>
    public IEnumerable<string> Attributes { get; init; } = Skus.Attributes.Keys;
}
