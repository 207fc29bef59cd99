using System.Text.RegularExpressions;
using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>Reads what a row of an export or a catalog says of its product.</summary>
internal sealed partial class ProductReader(Layout layout, NumberReader numbers, DateReader launches, Notes notes)
{
    public Product Read(Row row)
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
            sku != "" ? sku : name, name, Text(Field.Brand), ReadListing(row), Size(Field.KeepingCost),
            Size(Field.Space), Text(Field.Tags))
        {
            Launch = ReadLaunch(row),
            AssumedMargin = Size(Field.AssumedMargin),
            Attributes = layout.AttributeColumns is [] ? [] : [.. layout.AttributeColumns.Select(at => row[at].Text)],
        };

        string Text(Field field) => row[layout[field]].Text;

        double? Size(Field field) => numbers.Read(row, layout[field], field) switch
        {
            < 0 =>
                throw new BadRowException(layout.Place(row, layout[field]), $"{Words.Quote(Text(field))} is below 0"),
            var size => size,
        };
    }

    private SaleDate? ReadLaunch(Row row)
    {
        var column = layout[Field.LaunchDate];
        try
        {
            return row[column].Text.Any(char.IsDigit) && launches.Read(row, column) is { Year: > 0 } day ? day : null;
        }
        catch (BadRowException)
        {
            notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: launch dates that cannot be read are not used",
                $"row {row.Number} {Words.Quote(row[column].Text)}");
            return null;
        }
    }

    private SkuListing ReadListing(Row row)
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
