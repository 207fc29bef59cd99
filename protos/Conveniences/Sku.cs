namespace Assortment.V1;

public sealed partial class Sku
{
    /// <summary>The name under which <see cref="Parameters.Loyalty"/> knows <see cref="Brand"/>.</summary>
    public const string BrandAttribute = "brand";

    /// <summary>A SKU with its mean sales per period and its profit on each unit.</summary>
    public Sku(string id, double units, double unitMargin)
        : this() => (Id, Units, UnitMargin) = (id, units, unitMargin);

    /// <summary>The value of one of its attributes, or its brand; empty where it has none.</summary>
    public string ValueOf(string attribute) =>
        attribute == BrandAttribute ? Brand : Attributes.GetValueOrDefault(attribute, "");
}
