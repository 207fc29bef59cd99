using Assortment.Files.Writing;
using Assortment.TestKit;

namespace Assortment.Files.Tests.Reading;

public sealed class AttributeTests : IDisposable
{
    private const string Sales = "SKU,Vendor,Size,Qty,Unit Margin / a,Alba,S,1,2 / b,Brio,,1,2 / c,Brio,,1,2";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void They_come_from_the_export_or_else_the_catalog_under_the_name_that_was_asked_for()
    {
        var rows = Import(Sales, With("size", "Scent", "brand")).Rows;

        Assert.Equal(["S", "L", ""], rows.Select(row => row.Attributes["size"]));
        Assert.Equal(["rose", "lime", ""], rows.Select(row => row.Attributes["Scent"]));
        Assert.Equal(["Alba", "Brio", "Brio"], rows.Select(row => row.Attributes["brand"]));
    }

    [Fact]
    public void Values_that_differ_in_letter_case_are_one() => Assert.Equal(
        ["S", "S", "S"], Import(Sales.Replace(",,", ",s,"), With("size")).Rows.Select(row => row.Attributes["size"]));

    [Theory]
    [InlineData("GRÖSSE (L)")]
    [InlineData("GRÖßE (L)")]
    [InlineData("GRÖẞE (L)")]
    public void A_header_matches_in_capitals(string header) => Assert.Equal(
        "2", Import($"SKU,Qty,Unit Margin,{header} / a,1,1,2", With("Größe (l)")).Rows[0].Attributes["Größe (l)"]);

    [Fact]
    public void The_clean_table_carries_them()
    {
        var table = new StringWriter();

        CleanTable.Write(table, Import(Sales, With("size", "brand")).Rows);

        Assert.StartsWith(
            "store,category,sku,name,brand,units,unit_margin,size\n,All,a,,Alba,1,2,S\n", table.ToString());
    }

    [Fact]
    public void A_column_that_no_file_has_is_refused_with_the_headers_of_both() => Assert.Matches(
        "no column \"colour\".*sales are \"SKU\", \"Vendor\".*items.csv are \"SKU\", \"Size\", \"Scent\"",
        Refusal(Sales, With("colour")));

    [Fact]
    public void The_Iowa_catalogue_adds_bottle_sizes_and_changes_no_figure()
    {
        const string Size = "Bottle Volume (ml)";
        var (path, catalog) =
            (Repository.OutsideFile("data/iowa_stores.csv"), Repository.OutsideFile("data/iowa_catalogue.csv"));

        var rows = Importer.Import(path, new() { Catalog = catalog, Attributes = [Size] }).Rows;

        Assert.Equal(Importer.Import(path, new()).Summary(), new ImportResult(rows, []).Summary());
        Assert.All(rows, row => Assert.EndsWith($" {row.Attributes[Size]}ml", row.Name));
    }

    private ImportOptions With(params string[] attributes) => new()
    {
        Catalog = folder.Write("items.csv", "SKU,Size,Scent / a,M,rose / b,L,lime"),
        Attributes = attributes,
    };
}
