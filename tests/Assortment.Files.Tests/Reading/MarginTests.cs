using Assortment.Files.Writing;

namespace Assortment.Files.Tests.Reading;

public sealed class MarginTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("SKU,Qty,Price incl. VAT,VAT Rate,Unit Cost / a,10,6,20%,3 / b,5,11,10%,7")]
    [InlineData("SKU,Qty,price_inc_vat,vat_rate,Unit Cost / a,10,6,0.2,3 / b,5,11,0.1,7")]
    [InlineData("SKU;Menge;Umsatz brutto;MwSt-Betrag;EK / a;10;60;10;3 / b;5;55;5;7")]
    [InlineData("SKU;Qté;Prix TTC;TVA;PA HT / a;10;6;20 %;3 / b;5;11;10 %;7")]
    [InlineData("SKU,Qty,Price with tax,Cost price with tax,Tax % / a,10,6,3.6,20 / b,5,11,7.7,10")]
    [InlineData("SKU,Qty,Price incl. VAT,Price,Unit Cost / a,10,6,5,3 / b,5,11,10,7")]
    [InlineData("SKU,Qty,Revenue,Tax,Unit Cost / a,10,60,$10,3 / b,5,55,$5,7", "prices-include-tax")]
    [InlineData("SKU,Qty,Revenue,VAT,Unit Cost / a,10,60,20,3 / b,5,120,20,17", "prices-include-tax")]
    [InlineData("SKU,Qty,Price,VAT,Unit Cost / a,10,6,1,3 / b,5,12,2,7", "prices-include-tax")]
    [InlineData("SKU,Qty,Price,Unit Cost / a,10,6,3 / b,5,12,7", "prices-include-tax | tax-rate 0.2")]
    [InlineData("Order,Taxes,SKU,Qty,Price,Unit Cost / 1,20,a,10,6,3 / 1,,b,5,12,7", "prices-include-tax")]
    [InlineData("SKU,Qty,Price ex VAT,Unit Cost / a,10,5,3 / b,5,10,7", "prices-include-tax | tax-rate 0.2")]
    [InlineData("SKU,Qty,Price incl. 20% VAT,Unit Cost / a,10,6,3 / b,5,12,7")]
    [InlineData("SKU,Qty,Price incl. VAT (20%),Unit Cost / a,10,6,3 / b,5,12,7")]
    [InlineData("SKU,Qty,Sales incl. VAT,VAT collected,Unit Cost / a,10,60,10,3 / b,5,120,20,17")]
    [InlineData("SKU;Menge;Umsatz brutto;MwSt;EK / a;10;119,00;19,00;8 / b;5;53,50;3,50;7")]
    [InlineData("SKU,Qty,Price,Tax Rate,Unit Cost / a,10,6,20% (VAT on Income),3 / b,5,10,Exempt,7",
        "prices-include-tax")]
    [InlineData("SKU,Qty,Net Sales,Tax,Total,Unit Cost / a,10,50,$10,60,3 / b,5,50,$5,55,7", "prices-include-tax")]
    [InlineData("SKU,Qty,Sales,CGST Amount,SGST Amount,IGST Amount,Unit Cost / a,10,59,4.5,4.5,,3 / b,5,56,,,6,7",
        "prices-include-tax")]
    [InlineData("SKU,Qty,Price,CGST %,CGST Amt,SGST %,SGST Amt,Unit Cost / a,10,5.9,9,4.5,9,4.5,3 / b,5,11.2,6,3,6,3,7",
        "prices-include-tax")]
    [InlineData("SKU,Qty,Sales,CGST,SGST,Unit Cost / a,10,59,4.5,4.5,3 / b,5,118,9,9,17", "prices-include-tax")]
    [InlineData("SKU,Qty,Sales,CGST,SGST,Unit Cost / a,10,59,4.5,4.5,3 / b,5,56,3,3,7",
        "prices-include-tax | column tax=CGST")]
    [InlineData("SKU,Qty,Sales,State Tax,City Tax,Total Tax,Unit Cost / a,10,55,4,1,5,3 / b,5,55,4,1,5,7",
        "prices-include-tax")]
    [InlineData("SKU,Qty,Price (Gross),Price (Net),Unit Cost (Net) / a,10,6,5,3 / b,5,11,10,7")]
    [InlineData("SKU,Qty,Price (Gross),VAT %,Unit Cost / a,10,6,20,3 / b,5,11,10,7")]
    public void Tax_is_no_margin(string file, string options = "") =>
        Assert.Equal("a 10 2; b 5 3", Import(file, Options(options)).Summary());

    [Theory]
    [InlineData("SKU,Qty,Price / a,10,6", "SKU,Cost,VAT Rate / a,3,20", true)]
    [InlineData("SKU,Qty / a,10", "SKU,Price incl. VAT,Cost,VAT Rate / a,6,3,20", false)]
    public void Its_rate_may_stand_in_the_catalog(string sales, string items, bool isAsked) => Assert.Equal(
        "a 10 2",
        Import(sales, new() { Catalog = folder.Write("items", items), PricesIncludeTax = isAsked }).Summary());

    [Theory]
    [InlineData("SKU,Qty,Price,VAT %,Unit Cost / a,10,6,20,3", "--prices-include-tax")]
    [InlineData("SKU,Qty,Net Sales,Tax,Unit Cost / a,10,60,4.95,3", "--prices-include-tax")]
    [InlineData("SKU,Qty,Price incl. VAT,Unit Cost / a,10,6,3", "--tax-rate 20%")]
    [InlineData("SKU,Qty,Sales,CGST Amount,SGST Amount,Unit Cost / a,10,60,4,4,3", "--prices-include-tax")]
    public void Tax_that_may_be_in_the_prices_draws_a_warning(string file, string option)
    {
        var result = Import(file);

        Assert.Equal("a 10 3", result.Summary());
        Assert.Contains(option, result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("SKU,Qty,Price excl. VAT,VAT %,Unit Cost / a,10,6,20,3")]
    [InlineData("SKU,Qty,Price,Tax,Unit Cost / a,10,6,0.00,3")]
    [InlineData("SKU,Qty,Gross Profit,Tax / a,10,30,5")]
    [InlineData("SKU,Qty,Net Sales,Tax Amount,Total,Unit Cost / a,10,60,12,72,3")]
    [InlineData("SKU,Qty,Price,Tax Code,VAT No,Unit Cost / a,10,6,1,123456,3")]
    public void Tax_that_cannot_matter_draws_none(string file) => Assert.DoesNotContain("tax", Import(file).Said());

    [Theory]
    [InlineData("SKU,Qty,Price,Unit Cost / a,10,6,3", "prices-include-tax", "--tax-rate 20%")]
    [InlineData("SKU,Qty,Revenue,VAT,Unit Cost / a,10,100,20,3", "prices-include-tax", "--column tax_rate=VAT")]
    [InlineData("SKU,Qty,Price,Unit Cost / a,10,6,3", "tax-rate 20", "as in 20%, not 20")]
    [InlineData("SKU,Qty,Price / a,10,6", "assume-margin 40", "as in 40%, not 40")]
    public void What_cannot_be_done_is_refused(string file, string options, string message) =>
        Assert.Contains(message, Refusal(file, Options(options)));

    [Theory]
    [InlineData("Product,Qty Ordered,Untaxed Total,Margin / a,10,1000,400 / b,5,750,250")]
    [InlineData("Product,Qty,Unit Price,Margin,Margin (%) / a,10,100,400,0.4 / b,5,200,250,0.25")]
    [InlineData("Product,Qty,Price,Profit / a,10,100,400 / b,5,150,250")]
    [InlineData("Product,Qty,Profit / a,7,280 / a,3,120 / b,5,250")]
    [InlineData("Product,Qty,Sales (Net),Cost (Total) / a,10,1000,600 / b,5,750,500")]
    public void The_figures_may_show_that_a_margin_is_the_rows_total(string file) =>
        Assert.Equal("a 10 40; b 5 50", Import(file).Summary());

    [Theory]
    [InlineData("Product,Qty,Untaxed Total,Margin / a,10,100,40 / b,5,75,25")]
    [InlineData("Product,Qty,Profit / a,7,40 / a,3,40")]
    public void Or_leave_it_in_doubt(string file) => Assert.Contains("nothing in the file settles it", Refusal(file));

    [Fact]
    public void A_margin_is_assumed_only_where_none_is_known_and_is_marked_in_the_clean_table()
    {
        var options = new ImportOptions { Catalog = folder.Write("items", "SKU,Cost / a,1"), AssumeMargin = 0.4 };
        var rows = Import("SKU,Qty,Price / a,1,5 / b,2,5", options).Rows;
        var table = new StringWriter();
        CleanTable.Write(table, rows);

        var again = Import(table.ToString());

        Assert.Equal([new("", "All", "a", 1, 4), new("", "All", "b", 2, 2) { AssumedMargin = 0.4 }], rows);
        Assert.Equal(rows, again.Rows);
        Assert.Matches("assumed to be 40% .* some SKUs.*\\(1\\): \"b\"", again.Said(NoteKind.Warning));
    }

    [Fact]
    public void It_may_be_a_share_of_the_catalogs_price() => Assert.Equal(
        "a 1 2",
        Import("SKU,Qty / a,1", new() { Catalog = folder.Write("items", "SKU,Price / a,5"), AssumeMargin = 0.4 })
            .Summary());
}
