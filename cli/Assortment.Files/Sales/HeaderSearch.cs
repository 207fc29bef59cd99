using Assortment.Files.Columns;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Makes sure that each header named for a field or an attribute stands in some file.</summary>
internal sealed class HeaderSearch(FileSettings settings, Catalog? catalog)
{
    private readonly HashSet<ColumnChoice> usedChoices = [];
    private readonly HashSet<string> foundAttributes = [.. catalog is null ? [] : AttributesIn(catalog.Layout)];
    private string? headers;

    public void LookIn(Layout layout)
    {
        usedChoices.UnionWith(layout.Settings.Columns);
        foundAttributes.UnionWith(AttributesIn(layout));
        headers ??= Describe(layout);
    }

    public void RefuseMissing()
    {
        var missing = settings.Columns.Except(usedChoices).Select(choice => choice.Header)
            .Concat(settings.Options.Attributes.Except(foundAttributes));
        if (missing.FirstOrDefault() is { } header)
        {
            throw new BadFileException($"There is no column {Words.Quote(header)}. {headers}"
                + (catalog is null ? "" : $" {Describe(catalog.Layout)}"));
        }
    }

    private static IEnumerable<string> AttributesIn(Layout layout) =>
        layout.Settings.Options.Attributes.Where((_, i) => layout.AttributeColumns[i] != Layout.None);

    private static string Describe(Layout layout) => $"The headers of {layout.Table.Name} are {layout.ListHeaders()}.";
}
