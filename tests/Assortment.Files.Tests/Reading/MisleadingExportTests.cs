namespace Assortment.Files.Tests.Reading;

/// <summary>Made-up numbers, each file in the shape of a real export that is easy to misread.</summary>
public class MisleadingExportTests
{
    [Theory]
    [InlineData("launch", "", "Jam J1 20.1796 1; Jam J2 18.1616 1; Jam J3 30.4375 1; Jam J4 15.1347 1",
        "stopped.*\\(1\\): \"J4\".*last sold 2025-02-10[^$]*new SKUs.*\\(1\\): \"J3\"|"
        + "new SKUs.*\\(1\\): \"J3\"[^$]*stopped.*\\(1\\): \"J4\".*last sold 2025-02-10")]
    [InlineData("subtotal", "column profit=Net Sales",
        "Food Leek Pie 30 10; Food Bean Stew 20 8; Food Barley Salad 10 8; Beer Amber Half 30 5; Beer Stout Half 10 6",
        "totals above their rows are left out \\(2\\)")]
    [InlineData("orderdiscount", "catalog Misleading/shopify-costs.csv", "MUG 3.9274 6; BOWL 1.9637 15",
        "first line.*\"Discount Amount\"")]
    [InlineData("orderstatus", "catalog Misleading/shopify-costs.csv", "MUG 1.9637 10; BOWL 0.9819 18",
        "cancelled or void rows are left out \\(2\\)")]
    [InlineData("itemheading", "catalog Misleading/itemheading-costs.csv",
        "Parts Cider Vinegar 1 gal 98.1855 4; Parts Malt Vinegar 1 gal 58.9113 4; Parts Rice Vinegar 1 gal 0.9819 0.1",
        "headings name the item")]
    [InlineData("refund", "column profit=合計 | column date=日付/時間 | column transaction_type=トランザクションの種類",
        "CUP-1 1.9637 800; POT-2 0.9819 450", "31 days")]
    [InlineData("oneday", "", "Drinks Fig Soda 121.75 2.5; Drinks Pear Fizz 60.875 3", "covers only 1 day")]
    [InlineData("nonproduct", "", "K10 40 1.5; K11 30 2; K12 12 1", "--keep-non-products.*POSTAGE.*Manual")]
    [InlineData("vat", "", "S1 10 10; S2 20 -2.5; S3 10 15; S4 5 20; S5 4 25", "tax is taken out.*KDV Oranı")]
    [InlineData("namecase", "", "Drinks Barley Latte 57.9294 3; Drinks Fig Soda 39.2742 2.5",
        "\"barley latte\" is \"Barley Latte\"")]
    [InlineData("grouprow", "", "Северный склад  10-001 10 40; Северный склад  10-002 20 48; "
        + "Южный склад  10-001 5 40; Южный склад  10-002 7 48", "totals above their rows are left out \\(2\\)")]
    [InlineData("datecolumn", "", "A1 5.0449 1; B2 2.018 2", "\"DR_Dat\" holds dates")]
    [InlineData("nocost", "assume-margin 0.4", "Drinks Fig Soda 40 1.6; Drinks Pear Fizz 20 1.8; "
        + "Drinks Nettle Tea 2 1.2; Cakes Seed Cake 15 1.2; Cakes Date Slice 5 1", "assumed to be 40% .* all SKUs")]
    [InlineData("moneyunits", "column units=Units Sold", "Alder 1200 2; Birch 300 2; Cedar 80 5; Elm 10 0; Fir 45 1",
        "names no categories")]
    public void Each_gives_the_right_table_and_says_why(string name, string options, string summary, string said)
    {
        var result = Importer.Import(Export($"Misleading/{name}.csv"), Options(options));

        Assert.Equal(summary, result.Summary());
        Assert.Matches(said, result.Said());
        Assert.DoesNotContain("totals differ", result.Said());
    }

    [Theory]
    [InlineData("nocost.csv", "--assume-margin 40%")]
    [InlineData("moneyunits.csv", "--column \"units=Units Sold\"")]
    [InlineData("format.ods", "is an OpenDocument file (.ods), which is not read. Save it as CSV")]
    public void A_refusal_names_the_way_out(string name, string cure) =>
        Assert.Contains(cure, Refusal(File.ReadAllBytes(Export($"Misleading/{name}"))));

    [Theory]
    [InlineData("SKU,Qty,Revenue / a,1,2", "catalog Misleading/shopify-costs.csv | column sku=SKU", "--column sku")]
    [InlineData("SKU,Qty / MUG,1", "catalog Misleading/shopify-costs.csv", "--catalog FILE")]
    [InlineData("SKU,Qty / a,1", "assume-margin 0.4", "--assume-margin")]
    [InlineData("SKU,Qty,Unit Margin,When / a,1,2,soon", "column date=When", "--column date")]
    [InlineData("SKU,Qty,Unit Margin / 8.69E+12,1,2", "column sku=SKU", "--column sku")]
    [InlineData("SKU,Qty,Unit Margin / a,x,2", "skip-bad-rows", "--skip-bad-rows")]
    public void A_refusal_advises_no_option_that_was_given(string file, string options, string advice) =>
        Assert.DoesNotContain(advice, Refusal(file, Options(options)));

    [Theory]
    [InlineData("Référence;Désignation;Qté;Marge Unitaire / R1;Bol;3;2 / R2;Pot;1;4", "R1 3 2; R2 1 4")]
    [InlineData("Réf.;Qté;Marge Unitaire / R1;3;2 / R2;1;4", "R1 3 2; R2 1 4")]
    [InlineData("Référence;Désignation;Qté;Marge Unitaire / F1;Bol;3;2 / F1;Pot;1;4", "Bol 3 2; Pot 1 4")]
    public void A_reference_is_the_sku_if_it_goes_with_the_name(string file, string summary) =>
        Assert.Equal(summary, Import(file).Summary());

    [Fact]
    public void Dashes_in_all_months_are_blanks()
    {
        var result = Import("SKU,Unit Margin,2026-01,2026-02 / a,1,4,- / b,1,-,– / c,1,0,-");

        Assert.Equal("a 2 1; c 0 1", result.Summary());
        Assert.Matches("only blanks.*\"b\"", result.Said(NoteKind.Warning));
    }

    [Fact]
    public void Dates_that_may_tell_of_launches_are_pointed_out() => Assert.Contains(
        "--column launch_date=Alkaen",
        Import("SKU,Unit Margin,Alkaen,2026-01,2026-02 / a,1,2026-01-20,4,4", Options("protect-new 2")).Said());

    [Fact]
    public void A_vague_header_is_not_read_as_a_field_that_was_turned_off() => Assert.Equal(
        "a 2 4", Import("SKU,Qty,Price,Amount,Unit Cost / a,2,5,6,1", Options("column revenue=")).Summary());

    [Fact]
    public void Named_months_are_not_advised_again() => Assert.DoesNotContain(
        "--column YYYY-MM", Import("SKU,Unit Margin,A,2026-03 / a,1,2,7", Options("column 2026-01=A")).Said());

    [Fact]
    public void A_warning_advises_no_option_that_was_given()
    {
        var options = Options("periods 2 | column store= | catalog Misleading/shopify-costs.csv");

        var said = Import("SKU,Qty,Price / MUG,1,20 / MUG,1,20", options).Said(NoteKind.Warning);

        Assert.Matches("repeat a SKU", said);
        Assert.DoesNotMatch("--periods|--column store|--catalog", said);
    }
}
