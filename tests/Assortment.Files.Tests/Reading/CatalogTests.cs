namespace Assortment.Files.Tests.Reading;

public sealed class CatalogTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_supplies_only_what_the_export_lacks()
    {
        var catalog = With("SKU,Category,Name,Brand,Cost / 1,X,one,B,3 / 2,X,two,B,3");

        var rows = Import("SKU,Category,Item,Qty,Price,Unit Cost / 1,A,mine,1,5,1 / 2,,,1,5,", catalog).Rows;

        Assert.Equal(
            [new("", "A", "1", 1, 4) { Name = "mine", Brand = "B" },
                new("", "X", "2", 1, 2) { Name = "two", Brand = "B" }],
            rows);
    }

    [Theory]
    [InlineData("SKU,Qty / 1,1", "SKU,Price,Cost / 1,5,3", "1 1 2")]
    [InlineData("SKU,Qty / 1,1", "SKU,Unit Margin / 1,2", "1 1 2")]
    [InlineData("SKU,Qty,Net Sales / 1,1,5", "SKU,Price,Cost / 1,9,3", "1 1 2")]
    [InlineData("SKU,Qty,Net Sales / 1,1,5", "SKU,Margin / 1,40%", "1 1 2")]
    [InlineData("SKU,Qty,Price / 001,1,5", "SKU,Cost / 1,3", "001 1 2")]
    [InlineData("Item,Qty,Price / Soap,1,5", "SKU,Name,Cost / 1,soap,3", "Soap 1 2")]
    [InlineData("SKU,Qty,Price / 1,1,5", "SKU,Cost / 1,3 / 1,3 / 2,n/a", "1 1 2")]
    [InlineData("Store,SKU,Qty,Price / N,1,1,5 / S,1,1,5", "Store,SKU,Cost / N,1,3 / S,1,4", "N  1 1 2; S  1 1 1")]
    public void Items_are_matched_and_priced(string sales, string catalog, string summary) =>
        Assert.Equal(summary, Import(sales, With(catalog)).Summary());

    [Fact]
    public void Each_set_that_fails_to_match_is_reported()
    {
        var result = Import(
            "SKU,Qty,Price,Unit Cost / 1,1,5, / 2,3,5, / 2,4,5, / 3,1,5, / 4,1,5,1", With("SKU,Cost / 1,3 / 3, / 9,1"));

        Assert.Equal("1 1 2; 4 1 4", result.Summary());
        Assert.Matches("left out.*no match: 2 rows with 7 units.*\"2\"", result.Said(NoteKind.Warning));
        Assert.Matches("lacks the cost.*\"3\"", result.Said(NoteKind.Warning));
        Assert.Matches("kept, though.*\"4\"", result.Said(NoteKind.Warning));
        Assert.Matches("match no sale.*\"9\"", result.Said(NoteKind.Assumption));
    }

    [Theory]
    [InlineData("SKU,Cost / 1,3 / 1,4", "items.csv, row 3: \"1\" is in row 2 too")]
    [InlineData("SKU,Cost / 1,n/a", "items.csv, row 2, column \"Cost\"")]
    [InlineData("SKU;Cost / 1;1,234", "--catalog-decimal comma")]
    [InlineData("SKU,Cost / 2,3", "no SKU gets a margin")]
    [InlineData("x,y / 1,3", "--catalog-column sku=HEADER")]
    public void A_fault_that_matters_is_refused(string catalog, string message) =>
        Assert.Contains(message, Refusal("SKU,Qty,Price / 1,1,5", With(catalog)));

    private ImportOptions With(string catalog) => new() { Catalog = folder.Write("items.csv", catalog) };
}
