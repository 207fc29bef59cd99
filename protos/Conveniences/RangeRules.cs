namespace Assortment.V1;

public sealed partial class RangeRules
{
    /// <summary>The given rules, for each range of a category.</summary>
    public RangeRules(string categoryId, params Rule[] rules)
        : this()
    {
        CategoryId = categoryId;
        Rules.AddRange(rules);
    }
}
