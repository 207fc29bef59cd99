using Assortment.V1;

namespace Assortment.Cli.Options;

/// <summary>An attribute is the brand, or a column of the sales file or the catalog that goes by its header.</summary>
internal static class AttributeNames
{
    public const string Brand = "brand";

    public static string Of(string typed) =>
        typed.Trim().Equals(Brand, StringComparison.OrdinalIgnoreCase) ? Brand : typed.Trim();

    /// <summary>Empty where the SKU has no value.</summary>
    public static string ValueIn(Sku sku, string name) =>
        name == Brand ? sku.Brand : sku.Attributes.GetValueOrDefault(name, "");

    /// <summary>The columns that the importer must read for these attributes. It reads the brand anyway.</summary>
    public static IReadOnlyList<string> Columns(IEnumerable<string> names)
    {
        string[] columns = [.. names.Where(name => name != Brand).Distinct()];

        // The importer would find one column for both, and the service would take them for two attributes.
        var alike = columns.GroupBy(name => name, StringComparer.OrdinalIgnoreCase);
        return alike.FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var one, var other, ..]
            ? throw new BadInputException($"The attribute '{one}' is also written '{other}'. Spell it one way.")
            : columns;
    }
}
