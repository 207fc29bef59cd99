namespace Assortment.V1;

public sealed partial class Sku
{
    /// <summary>A SKU with its mean sales per period and its profit on each unit.</summary>
    public Sku(string id, double units, double unitMargin)
        : this() => (Id, Units, UnitMargin) = (id, units, unitMargin);
}
