using Assortment.Cli.Options;
using Assortment.V1;

namespace Assortment.Cli.Rules;

/// <summary>Reads the keys with which a rule selects SKUs.</summary>
internal static class SelectorReader
{
    public static readonly string[] Keys = ["skus", "brand", "tag", "attributes"];

    public static Selector Read(YamlValue value)
    {
        var attributes = ByAttribute(value["attributes"]);
        if (attributes.Remove(AttributeNames.Brand, out var brand) && value["brand"] is not null)
        {
            throw brand.Refusal("the brand is named twice.");
        }

        return new()
        {
            SkuIds = { (value["skus"]?.Names ?? []).Select(id => id.Text).Distinct() },
            Brand = (value["brand"] ?? brand)?.Text ?? "",
            Tag = value["tag"]?.Text ?? "",
            Attributes = { attributes.ToDictionary(pair => pair.Key, pair => pair.Value.Text) },
        };
    }

    /// <summary>The values of a mapping whose keys name attributes; none if it is null.</summary>
    public static OrderedDictionary<string, YamlValue> ByAttribute(YamlValue? mapping)
    {
        OrderedDictionary<string, YamlValue> values = [];
        foreach (var (key, value) in mapping?.Pairs ?? [])
        {
            if (!values.TryAdd(AttributeNames.Of(key), value))
            {
                throw value.Refusal($"the attribute '{key}' is named twice.");
            }
        }

        return values;
    }
}
