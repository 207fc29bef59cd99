namespace Assortment.Files.Tests.Reading;

public class ColumnTests
{
    [Theory]
    [InlineData("ITEM NUMBER,bottles sold,Sale (Dollars),State Bottle Cost / a,10,50,3")]
    [InlineData("UPC,Quantity Sold,Net Sales (USD),COGS / a,10,50,30")]
    [InlineData(",Quantity,Amount,Avg Price,COGS,Gross Margin / a,10,50,5,30,20")]
    [InlineData("Row Labels,Sum of Qty,Sum of Gross Profit / a,10,20")]
    [InlineData("Артикул;Количество, шт;Выручка, руб.;Закупочная цена / a;10;50;3")]
    [InlineData("PRODUCT_ID,Qty,Price,PurchasePrice / a,10,5,3")]
    [InlineData(
        "Артикул,Количество,Выручка,Себестоимость / a,10,50,30 / b,0,0,0", "a 10 2; b 0 0", "total_cost=Себестоимость")]
    [InlineData("单品编码,销量(千克),销售单价(元/千克),进价 / a,10,5,3")]
    [InlineData("codigo,quantidade,valor_venda,custo_unitario / a,10,50,3")]
    [InlineData("SKU,Qty,Gross Profit,Margin / a,10,20,#DIV/0!")]
    [InlineData("SKU,Qty,Price,Margin / a,10,5,40%")]
    [InlineData("SKU,Qty,Net Sales,Margin (%) / a,10,50,40")]
    [InlineData("SKU,Qty,Unit Cost,Margin % / a,10,3,40")]
    [InlineData("SKU,Qty,Unit Cost,Markup % / a,10,4,50")]
    [InlineData("SKU,Qty,Price,Unit Cost,Margin / a,10,5,3,77")]
    [InlineData("SKU,Qty,Amount,Unit Cost / a,10,50,3")]
    [InlineData("SKU,Amount,Revenue,Unit Cost / a,10,50,3")]
    [InlineData("SKU,Qty,Gross Sales,Discounts,Unit Cost / a,10,60,-10,3")]
    [InlineData("SKU,Qty,Gross Sales,Net Sales,Unit Cost / a,10,60,50,3")]
    [InlineData("SKU,Items Sold,Items Refunded,Gross Sales,Unit Cost / a,12,-2,60,3")]
    [InlineData("SKU,Qty,Returns,Unit Margin / a,12,2,2")]
    [InlineData("SKU,Qty,Net quantity,Returned quantity,Unit Margin / a,12,10,2,2")]
    [InlineData("SKU,Qty,Gross Sales,Returns,Net Sales,COGS / a,10,55,-5,50,-30")]
    [InlineData("SKU,Qty,Price,Cost / a,100,5,3", "a 100 2")]
    [InlineData("SKU,Qty,Price,Cost / a,100,5,300", "a 100 2")]
    [InlineData("SKU,Qty,Sales,Cost / a,100,500,3", "a 100 2")]
    [InlineData("SKU,Qty,Sales,Cost / a,100,500,300", "a 100 2")]
    [InlineData("SKU,Barcode,Qty,Unit Margin / ,a,10,2")]
    [InlineData("Item,SKU,Qty,Unit Margin / a,,10,2")]
    [InlineData("Item,Price Point Name,Qty,Unit Margin / a,Regular,1,2 / a,Large,3,4", "a 1 2; a Large 3 4")]
    [InlineData("Date,Name,Memo,Qty,Amount,Unit Cost / 2026-03,Ann,a,4,20,3 / 2026-03,Bo,a,6,30,3")]
    [InlineData("x,y,z / a,10,2", "a 10 2", "sku=x", "units=Y", "unit_margin=#3")]
    [InlineData("SKU,Qty,Qty,Unit Margin / a,7,10,2", "a 10 2", "units=#3")]
    [InlineData("SKU,Qty,Price,Unit Cost,Landed,Gross Profit / a,10,5,1,3,40", "a 10 2", "unit_cost=Landed")]
    [InlineData("SKU,Qty,Price,Landed / a,100,5,3", "a 100 2", "cost=Landed")]
    [InlineData("SKU,Qty,Unit Cost,M / a,10,3,40", "a 10 2", "margin_percent=M")]
    [InlineData("SKU,Qty,Price,Margin % / a,10,5,0.4", "a 10 2", "margin_ratio=Margin %")]
    [InlineData("Location,SKU,Qty,Unit Margin / Aisle 3,a,10,2", "a 10 2", "store=")]
    [InlineData("SKU,P1,P2,Unit Margin / a,5,15,2", "a 10 2", "2026-01=P1", "2026-02=P2")]
    public void Units_and_margin_are_found(string file, string summary = "a 10 2", params string[] columns) =>
        Assert.Equal(summary, Import(file, new() { Columns = columns }).Summary());

    [Theory]
    [InlineData("SKU,Qty,Net Sales,Margin / a,10,50,$20", "--column profit=Margin")]
    [InlineData("SKU,Qty,Price,Cost / a,2,5,3", "--column total_cost=Cost")]
    [InlineData("SKU,Qty,Price,Profit / a,2,5,3", "--column unit_margin=Profit")]
    [InlineData("SKU,Qty,Price,Margin % / a,10,5,0.4", "--column \"margin_ratio=Margin %\"")]
    [InlineData("SKU,Amount,Unit Margin / a,10,2", "--column units=Amount")]
    [InlineData("Date,Name,Qty,Unit Margin / 2026-03,Ann,1,2", "--column name=Name")]
    [InlineData("SKU,Qty,Qty,Unit Margin / a,7,10,2", "--column units=#3")]
    [InlineData("SKU,Qty,Net Sales / a,1,2", "--catalog FILE")]
    [InlineData("SKU,Jan 2026,Unit Margin / a,$1,2", "is money")]
    [InlineData("SKU,Qty,Unit Margin / 8.69E+12,1,2", "a spreadsheet has rounded")]
    [InlineData("x,y,z / a,10,2", "among \"x\", \"y\", \"z\". Name it with --column sku=HEADER")]
    [InlineData("SKU,Qty / a,1", "but the headers are \"SKU\", \"Qty\"", "units=Sold")]
    [InlineData("SKU,Qty / a,1", "\"colour\" is no field", "colour=Qty")]
    [InlineData("SKU,Qty / a,1", "takes FIELD=HEADER", "units")]
    [InlineData("sku,units,unit_margin / a,1,2 / a,1,2", "row 3, column \"sku\": \"a\" is a duplicate of row 2")]
    [InlineData("sku,units,unit_margin / a,,2", "row 2, column \"units\": the cell is empty")]
    [InlineData("sku,units,unit_margin,listing / a,1,2,maybe", "\"maybe\" is not must_keep")]
    [InlineData("sku,units,unit_margin,space / a,1,2,-1", "column \"space\": \"-1\" is below 0")]
    public void Doubts_and_faults_are_refused_with_their_cure(string file, string message, params string[] columns) =>
        Assert.Contains(message, Refusal(file, new() { Columns = columns }));

    [Theory]
    [InlineData("SKU,Qty,Price,Cost / a,100,5,3", NoteKind.Assumption, "--column total_cost=Cost overrides")]
    [InlineData("SKU,Qty,Unit Margin / a,1,2 / a,1,2", NoteKind.Warning, "\"a\" in rows 2 and 3")]
    [InlineData("SKU,Qty,Unit Margin / a,-1,2", NoteKind.Warning, "count as 0 units (1): \"a\" (row 2), net -1")]
    [InlineData("SKU,Qty,Unit Margin / a,,2", NoteKind.Warning, "empty cells in column \"Qty\" count as 0")]
    [InlineData("SKU,Qty,Unit Margin / a,1,2", NoteKind.Warning, "names no categories")]
    public void What_is_assumed_or_changed_is_said(string file, NoteKind kind, string note) =>
        Assert.Contains(note, Import(file).Said(kind));

    [Fact]
    public void An_order_number_is_not_taken_for_the_products_name() => Assert.Equal(
        "", Import("Name,Created at,Lineitem sku,Qty,Unit Margin / #1,2026-03,a,1,2 / #2,2026-03,a,1,2").Rows[0].Name);
}
