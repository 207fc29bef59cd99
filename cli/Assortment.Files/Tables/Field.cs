using System.Text.Json;

namespace Assortment.Files.Tables;

/// <summary>What a column can hold. Users name those before <see cref="NetUnits"/>, in snake case.</summary>
internal enum Field
{
    Store,
    Category,
    Sku,
    Name,
    Variant,
    Brand,
    Date,
    Year,
    TransactionType,
    Status,
    Listing,
    Tags,
    Order,
    Cancelled,
    LaunchDate,

    // Numbers, from here on.
    Units,
    Returns,
    UnitMargin,
    UnitPrice,
    UnitCost,
    UnitTax,
    Revenue,
    GrossRevenue,
    Discount,
    OrderDiscount,
    Tax,
    TotalCost,
    Profit,
    MarginPercent,
    MarginRatio,
    MarkupPercent,
    DiscountPercent,
    TaxRate,
    AssumedMargin,
    KeepingCost,
    Space,

    // Headers whose meaning depends on the rest of the file.
    NetUnits,
    VagueAmount,
    VagueTotal,
    VagueReturns,
    VagueDiscount,
    VagueMargin,
    VagueProfit,
    VagueCost,
    VagueTax,
}

internal static class Fields
{
    public static IEnumerable<Field> Nameable => Enum.GetValues<Field>().Where(f => f < Field.NetUnits);

    public static string Name(this Field field) => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.ToString());

    public static bool IsNumber(this Field field) => field >= Field.Units;

    /// <summary>True for money that is summed over a row's units.</summary>
    public static bool IsTotal(this Field field) => field is >= Field.Revenue and <= Field.Profit;

    public static bool IsShare(this Field field) => field is >= Field.MarginPercent and <= Field.AssumedMargin;

    /// <summary>True for fields that most imports do without, so that a second column for one is no fault.</summary>
    public static bool IsIncidental(this Field field) =>
        field is Field.Order or Field.Cancelled or Field.LaunchDate or Field.Tax or Field.TaxRate;
}
