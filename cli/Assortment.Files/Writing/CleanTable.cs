namespace Assortment.Files.Writing;

/// <summary>Writes the clean table as CSV that the importer reads back to the same rows.</summary>
public static class CleanTable
{
    private static readonly Column[] Columns =
    [
        new("store", row => row.Store),
        new("category", row => row.Category),
        new("sku", row => row.Sku),
        new("name", row => row.Name),
        new("brand", row => row.Brand),
        new("units", row => row.Units),
        new("unit_margin", row => row.UnitMargin),
        new("listing", row => Spell(row.Listing), IsOptional: true),
        new("keeping_cost", row => row.KeepingCost, IsOptional: true),
        new("space", row => row.Space, IsOptional: true),
        new("tags", row => row.Tags.Count == 0 ? null : string.Join(';', row.Tags), IsOptional: true),
        new("assumed_margin", row => row.AssumedMargin, IsOptional: true),
    ];

    /// <summary>Writes the seven usual columns, each optional one that some row fills, and the attributes.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<SkuRow> rows)
    {
        var own = Array.FindAll(Columns, c => !c.IsOptional || rows.Any(row => c.Value(row) != default(Cell)));
        var attributes = rows.SelectMany(row => row.Attributes.Keys)
            .Except(own.Select(column => column.Header), StringComparer.OrdinalIgnoreCase)
            .Select(name => new Column(name, row => row.Attributes.GetValueOrDefault(name)));
        Column[] columns = [.. own, .. attributes];
        CsvTable.Write(
            writer,
            Array.ConvertAll(columns, column => column.Header),
            rows.Select(row => Array.ConvertAll(columns, column => column.Value(row))));
    }

    private static string? Spell(SkuListing listing) => listing switch
    {
        SkuListing.MustKeep => "must_keep",
        SkuListing.MustDelist => "must_delist",
        _ => null,
    };

    private sealed record Column(string Header, Func<SkuRow, Cell> Value, bool IsOptional = false);
}
