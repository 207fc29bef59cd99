using System.Text.RegularExpressions;
using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>What a row says of its product, apart from sales and money. Text is empty where it says nothing.</summary>
/// <param name="Key">The SKU code, or else the name.</param>
/// <param name="Name">With its variant.</param>
/// <param name="Brand">As written.</param>
/// <param name="Listing">Whether the decision is made already.</param>
/// <param name="KeepingCost">The SKU's own.</param>
/// <param name="Space">On the shelf.</param>
/// <param name="Tags">Not yet split.</param>
internal sealed partial record Product(
    string Key, string Name, string Brand, SkuListing Listing, double? KeepingCost, double? Space, string Tags)
{
    public static Product Read(Row row, Layout layout, NumberReader numbers)
    {
        var (sku, name, variant) = (Text(Field.Sku), Text(Field.Name), Text(Field.Variant));
        if (variant is not ("" or "Regular" or "Default Title") && !name.EndsWith(variant, StringComparison.Ordinal))
        {
            name = $"{name} {variant}".Trim();
        }

        if (sku == "" && (name == "" || layout.IsClean))
        {
            throw new BadRowException(layout.Place(row, layout.KeyColumn), "the cell is empty, so no product is named");
        }

        if (sku.Contains('+') && RoundedCode().IsMatch(sku))
        {
            throw new BadRowException(layout.Place(row, layout[Field.Sku]),
                $"{Words.Quote(sku)} is a code that a spreadsheet has rounded",
                $"{layout.Table.Settings.Flag("column")} sku=HEADER");
        }

        return new Product(
            sku != "" ? sku : name, name, Text(Field.Brand), ReadListing(row, layout), Size(Field.KeepingCost),
            Size(Field.Space), Text(Field.Tags));

        string Text(Field field) => row[layout[field]].Text;

        double? Size(Field field) => numbers.Read(row, layout[field], field) switch
        {
            < 0 =>
                throw new BadRowException(layout.Place(row, layout[field]), $"{Words.Quote(Text(field))} is below 0"),
            var size => size,
        };
    }

    /// <summary>This product, with its gaps filled from another account of it.</summary>
    public Product Or(Product? other) => other is null || other == this ? this : new Product(
        Key,
        Name != "" ? Name : other.Name,
        Brand != "" ? Brand : other.Brand,
        Listing != SkuListing.Free ? Listing : other.Listing,
        KeepingCost ?? other.KeepingCost,
        Space ?? other.Space,
        Tags != "" ? Tags : other.Tags);

    public string[] SplitTags() => Tags == "" ? []
        : [.. Tags.Split([';', '|', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Distinct()];

    private static SkuListing ReadListing(Row row, Layout layout)
    {
        var column = layout[Field.Listing];
        return (row[column].IsEmpty ? "" : Words.Fold(row[column].Text)) switch
        {
            "" or "free" or "optional" or "unspecified" or "listingunspecified" => SkuListing.Free,
            "keep" or "mustkeep" or "listingmustkeep" => SkuListing.MustKeep,
            "delist" or "mustdelist" or "listingmustdelist" => SkuListing.MustDelist,
            _ => throw new BadRowException(layout.Place(row, column),
                $"{Words.Quote(row[column].Text)} is not must_keep, must_delist or empty",
                $"{layout.Table.Settings.Flag("column")} listing= to ignore the column"),
        };
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex RoundedCode();
}
