namespace Assortment.Files.Tests.Reading;

public class OrderTests
{
    [Theory]
    [InlineData("Order ID,Discount Amount,SKU,Qty,Price,Unit Cost / 1,10,a,1,20,10 / 1,,b,1,30,10")]
    [InlineData("Order ID,Discount Amount,SKU,Qty,Price,Unit Cost / 1,10,a,1,20,10 / ,,b,1,30,10")]
    [InlineData("Order,Cart Discount,SKU,Qty,Line Total,Unit Cost / 1,10,a,1,20,10 / 1,10,b,1,30,10")]
    [InlineData("Order,Discount %,SKU,Qty,Price,Unit Cost / 1,20,a,1,20,10 / 1,,b,1,30,10")]
    [InlineData("Tilaus;Datum;Rabatt;SKU;Menge;Preis;EK / T1;2026-03;10 €;a;1;20;10 / T1;;;b;1;30;10 / "
        + "T2;2026-03;;b;0;30;10")]
    [InlineData("Order,Subtotal,Discount Amount,SKU,Qty,Price,Unit Cost,Lineitem discount / 1,38,7,a,1,20,10,2 / "
        + "1,,,b,1,30,10,3", "a 1 5.2; b 1 12.8")]
    [InlineData("Order,Subtotal,Discount Amount,SKU,Qty,Price,Unit Cost,Lineitem discount / 1,40,10,a,1,20,10,2 / "
        + "1,,,b,1,30,10,3")]
    [InlineData("Order,Discount Amount,SKU,Qty,Price,Unit Cost / 1,10,a,1,20,5 / 1,0,b,1,30,10", "a 1 5; b 1 20")]
    [InlineData("Order,Item Discount,SKU,Qty,Price,Unit Cost / 1,10,a,1,20,5 / 1,,b,1,30,10", "a 1 5; b 1 20",
        "column discount=Item Discount")]
    [InlineData("Order,Discount Amount,SKU,Qty,Price,Unit Cost / 1,10,a,1,20,5 / 1,,b,1,30,10", "a 1 5; b 1 20",
        "column order=")]
    [InlineData("Kuitti,Status,Discount Amount,SKU,Qty,Price,Unit Cost / K1,Paid,10,a,1,20,10 / ,,,b,1,30,10 / "
        + "K2,Void,0,b,1,30,10")]
    [InlineData("Coupon,Discount Amount,SKU,Qty,Price,Unit Cost / X1,10,a,1,20,5 / ,,b,1,30,10 / X2,1,b,0,30,10",
        "a 1 5; b 1 20")]
    [InlineData("Order,Discount Amount,SKU,Qty,Line Total,Unit Cost / 1,10,,,50, / ,,a,1,20,10 / ,,b,1,30,10")]
    public void An_orders_discount_is_shared_by_value_and_a_lines_is_not(
        string file, string summary = "a 1 6; b 1 14", string options = "") =>
        Assert.Equal(summary, Import(file, Options(options)).Summary());

    [Theory]
    [InlineData("Order,Order Discount,SKU,Qty / 1,8,a,1 / 1,,b,1")]
    [InlineData("SKU,Qty,Discount Amount / a,1,4 / b,1,4")]
    [InlineData("SKU,Qty,Discount % / a,1,20 / b,1,10")]
    public void A_discount_comes_off_a_catalogs_price_too(string file)
    {
        using var folder = new TemporaryFolder();
        var options = new ImportOptions { Catalog = folder.Write("items.csv", "SKU,Price,Cost / a,20,10 / b,40,10") };

        Assert.Equal("a 1 6; b 1 26", Import(file, options).Summary());
    }

    [Fact]
    public void Orders_of_one_line_are_known_by_their_name_beside_an_empty_receipt_number() => Assert.Equal(
        "a 1 6",
        Import("Name,Receipt Number,Discount Amount,Lineitem name,Qty,Price,Unit Cost,Lineitem discount / "
            + "WEB1001,,4,a,1,20,10,0").Summary());

    [Theory]
    [InlineData("Order No,Status,SKU,Qty,Unit Margin / 1,Paid,a,1,2 / 2,Cancelled,a,5,2 / 2,,a,6,2 / 3,,a,1,2")]
    [InlineData("Tilaus,Status,SKU,Qty,Unit Margin / T1,Paid,a,1,2 / T2,Void,a,5,2 / T2,,a,6,2 / T3,Paid,a,1,2")]
    [InlineData("Bestellung;Datum;Storniert am;SKU;Menge;Stückmarge / 1;2026-03;;a;1;2 / 2;2026-03;14.03.2026;a;5;2 / "
        + ";;;a;6;2 / 3;2026-03;;a;1;2")]
    [InlineData("Receipt,Voided,SKU,Qty,Unit Margin / 1,No,a,2,2 / 2,Yes,a,5,2 / 2,,a,6,2")]
    [InlineData("Order,Status,SKU,Qty,Unit Margin / 1,Void,a,5,2 / 1,,a,1,2 / 2,,a,1,2 / 2,Void,a,6,2")]
    [InlineData("Till,Status,SKU,Qty,Unit Margin / 1,Void,a,5,2 / 1,,a,1,2 / 1,,a,1,2")]
    [InlineData("SKU,Qty,Cancelled,Unit Margin / a,2,1,2")]
    [InlineData("Order,Status,SKU,Qty,Unit Margin / 1,paid,a,2,2 / 2,refunded,a,5,2 / 2,,a,6,2")]
    [InlineData("Order,Status,SKU,Qty,Unit Margin / 1,paid,a,2,2 / 2,refunded,a,5,2 / 2,refunded,a,-5,2")]
    [InlineData("Status,SKU,Qty,Unit Margin / Not cancelled,a,2,2 / wc-cancelled,a,5,2 / Cancelled by buyer,a,6,2")]
    [InlineData("Status,SKU,Qty,Unit Margin / Valmis,a,2,2 / Peruttu,a,5,2", "return-type peruttu")]
    [InlineData("Order,Date,Payment Status,SKU,Qty,Unit Margin / 1,2026-03,Paid,,, / ,,,a,2,2 / 2,2026-03,Void,,, / "
        + ",,,a,5,2 / 2,,,a,6,2")]
    public void A_cancellation_holds_for_its_order_and_no_further(string file, string options = "") =>
        Assert.Equal("a 2 2", Import(file, Options(options)).Summary());

    [Theory]
    [InlineData("Status,SKU,Qty,Unit Margin / Valmis,a,1,2 / Valmis,a,1,2 / Peruttu,a,5,2", "WORD (1): \"Peruttu\"")]
    [InlineData("SKU,Qty,Price,Coupon value,Unit Cost / a,1,5,2,1", "--column \"discount=Coupon value\"")]
    [InlineData("Type,SKU,Description,Qty,Gross Profit / Order,a,Cup,1,2 / Service,,Ads,,-9", "such as fees")]
    [InlineData("Action,SKU,Qty,Unit Margin / Sale,a,3,2 / Refund,a,1,2", "--column transaction_type=Action (1)")]
    [InlineData("Tila,SKU,Qty,Unit Margin / ,a,3,2 / Cancelled,a,1,2", "--column status=Tila (1): \"Cancelled\"")]
    [InlineData("Void,SKU,Qty,Unit Margin / 0,a,3,2 / 1,a,1,2", "--column cancelled=Void (1): \"1\"")]
    public void What_is_not_counted_or_not_known_is_named(string file, string said) =>
        Assert.Contains(said, Import(file).Said());

    [Theory]
    [InlineData("Type,SKU,Qty,Gross Profit / Myynti,a,3,6 / Palautus,a,1,-2")]
    [InlineData("Type,SKU,Qty,Gross Profit / Refund,a,1,-2 / Sale,a,3,6")]
    [InlineData("Type,SKU,Qty,Revenue,COGS / Myynti,a,3,15,9 / Palautus,a,1,-5,-3")]
    [InlineData("Date,SKU,Qty,Gross Profit / 2026-03,a,1,-2 / 2026-03,a,3,6")]
    [InlineData("Date,SKU,Qty,Revenue,Gross Profit / 2026-03,a,3,15,6 / 2026-03,a,1,-5,-2")]
    [InlineData("Date,SKU,Qty,Revenue,COGS,Gross Profit / 2026-03,a,3,15,9,6 / 2026-03,a,1,5,3,-2")]
    [InlineData("Type,SKU,Qty,Gross Profit / Myynti,a,3,6 / Palautus,a,1,2", "return-type palautus")]
    [InlineData("Type,SKU,Qty,Revenue,Gross Profit / Prodej,a,3,15,6 / Dobropis,a,1,5,-2")]
    [InlineData("Type,SKU,Qty,Price,Unit Cost,Total / SI,a,3,5,3,15 / SC,a,1,5,3,-5")]
    [InlineData("Month,SKU,Qty,Price,Unit Cost,Profit / 2026-03,a,3,5,3,6 / 2026-03,a,1,5,3,-2")]
    [InlineData("Month,SKU,Qty,Price,Unit Cost,Yhteensä / 2026-03,a,3,5,3,15 / 2026-03,a,1,5,3,-5")]
    [InlineData("Laji,SKU,Qty,Revenue,COGS / Myynti,a,3,15,9 / Palautus,a,1,-5,-3")]
    [InlineData("Laji,SKU,Qty,Gross Profit / Myynti,a,3,6 / Palautus,a,1,-2")]
    public void A_refund_with_positive_units_is_a_return(string file, string options = "") =>
        Assert.Equal("a 2 2", Import(file, Options(options)).Summary());

    [Theory]
    [InlineData("Month,SKU,Qty,Price,Unit Cost,Voucher / 2026-03,a,1,5,3,0 / 2026-03,a,1,5,3,-5", "a 2 2")]
    [InlineData("Month,SKU,Qty,Price,Unit Cost,Profit / 2026-03,a,3,5,3,6 / 2026-03,a,1,1,3,-2", "a 4 1")]
    public void Other_negative_money_marks_no_refund(string file, string summary) =>
        Assert.Equal(summary, Import(file).Summary());

    [Theory]
    [InlineData("Type,SKU,Qty,Revenue,Gross Profit / Sale,a,3,15,6 / Promo,a,1,1,-2", "a 4 1", "\"Promo\"")]
    [InlineData("Type,SKU,Qty,Gross Profit / Sale,a,3,6 / Clearance,a,1,-0.4", "a 4 1.4", "--return-type")]
    [InlineData("Type,SKU,Qty,Gross Profit / Sale,a,3,6 / Sale,a,1,-2", "a 4 1", "count as sales at a loss")]
    [InlineData("Type,SKU,Qty,Gross Profit / Myynti,a,2,4 / Myynti,a,1,2 / Palautus,a,1,2", "a 4 2", "--return-type")]
    public void A_sale_at_a_loss_stays_a_sale_and_a_doubt_is_named(string file, string summary, string said)
    {
        var result = Import(file);

        Assert.Equal(summary, result.Summary());
        Assert.Contains(said, result.Said());
    }
}
