namespace Assortment.Files.Tests.Reading;

public class OutlineTests
{
    private const string Coded = "Category,SKU,Name,Qty,Gross Profit / A,1,x,2,2 / A,2,y,3,3 / ";
    private const string Named = "Item,Qty,Gross Profit / x,2,2 / y,3,3 / ";

    [Theory]
    [InlineData("Total,,,5,5")]
    [InlineData(",Grand Total,,5,5")]
    [InlineData(",,TOTAL:,5,5")]
    [InlineData("A Total,,,5,5")]
    [InlineData("A,,Subtotal,5,5")]
    [InlineData("A,,Total A,5,5")]
    [InlineData(",,Total for A,5,5")]
    [InlineData(",,Total (2 items),5,5")]
    [InlineData("Total,2,,5,5")]
    [InlineData("Итого,,,5,5")]
    [InlineData(",,,5,5")]
    public void A_total_is_left_out_and_named(string total)
    {
        var result = Import(Coded + total);

        Assert.Equal("A 1 2 1; A 2 3 1", result.Summary());
        Assert.Contains("row 4", result.Said(NoteKind.Assumption));
        Assert.Empty(result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData(Coded + "A,3,Total care,5,5", "A 3 5 1")]
    [InlineData(Coded + "A,3,Total,5,5", "A 3 5 1")]
    [InlineData(Coded + "A,TOTAL,Motor oil,5,5", "A TOTAL 5 1")]
    [InlineData(Coded + "A,,Colgate Total,4,4", "A Colgate Total 4 1")]
    [InlineData(Coded + "Total care,3,z,5,5", "Total care 3 5 1")]
    [InlineData(Named + "Total care,4,4", "Total care 4 1")]
    [InlineData(Named + "Total care,5,20", "Total care 5 4")]
    [InlineData("Item,Qty,Price,Unit Cost / x,2,2,1 / y,3,2,1 / Total care,5,6,2 / z,1,2,1", "Total care 5 4; z 1 1")]
    [InlineData(Named + "Totally clean,5,5", "Totally clean 5 1")]
    [InlineData("Category,Item,Qty,Unit Margin / A,x,2,1 / A,y,3,1 / A,Total care,5,1", "A Total care 5 1")]
    [InlineData("category,sku,name,units,unit_margin / A,Total,,5,1", "A Total 5 1")]
    public void A_product_named_like_a_total_stays(string file, string last) =>
        Assert.EndsWith(last, Import(file).Summary());

    [Theory]
    [InlineData(Named + "Total sales,5,5.2")]
    [InlineData("Item,Qty,Unit Margin / x,2,1 / y,3,1 / Total sales,5,1")]
    public void A_total_that_lacks_nothing_is_known_by_its_money_or_by_ending_the_table(string file) =>
        Assert.Equal("x 2 1; y 3 1", Import(file).Summary());

    [Fact]
    public void A_total_that_does_not_add_up_gets_a_warning() =>
        Assert.Contains("says 9", Import(Coded + "Total,,,9,9").Said(NoteKind.Warning));

    [Theory]
    [InlineData("SKU,Qty,Unit Margin / A / 1,2,1 / 2,3,1 / B / 3,4,1")]
    [InlineData("SKU,Qty,Unit Margin / Category: A / 1,2,1 / 2,3,1 / Category: B / 3,4,1")]
    [InlineData("A / SKU,Qty,Unit Margin / 1,2,1 / 2,3,1 /  / B / SKU,Qty,Unit Margin / 3,4,1")]
    [InlineData("SKU,Name,Qty,Unit Margin,Note / A,,,,ok / 1,x,2,1 / 2,y,3,1 / B,,,,ok / 3,z,4,1")]
    [InlineData("SKU,Name,Qty,Gross Profit / A,,5,5 / 1,x,2,2 / 2,y,3,3 / B,,4,4 / 3,z,4,4 / Total,,9,9")]
    [InlineData("Category,SKU,Qty,Unit Margin / A,,, / ,1,2,1 / ,2,3,1 / B,,, / ,3,4,1")]
    [InlineData("Category,SKU,Qty,Unit Margin / A,1,2,1 / a,2,3,1 / B,3,4,1 / Printed on Monday")]
    [InlineData("Category,SKU,Qty,Unit Margin / A,1,2,1 / A.,2,3,1 / B,3,4,1 / Printed by,Ann")]
    [InlineData(",Date,Memo,Qty,Unit Margin / A / 1 / ,2026-03,1,2,1 / Total for 1,,,2 / 2 / ,2026-03,2,3,1"
        + " / Total for 2,,,3 / Total for A,,,5 / B / 3 / ,2026-03,3,4,1")]
    public void Categories_come_from_wherever_the_file_has_them(string file) =>
        Assert.Equal("A 1 2 1; A 2 3 1; B 3 4 1", Import(file).Summary());

    [Theory]
    [InlineData("A,1,1,1 / ,2,1,1 / ,3,1,1 / B,4,1,1", "A 1 1 1; A 2 1 1; A 3 1 1; B 4 1 1")]
    [InlineData("A,1,1,1 / A,2,1,1 / ,3,1,1", "A 1 1 1; A 2 1 1; Uncategorized 3 1 1")]
    [InlineData("A,1,5,1 / A,2,1,1 / ,1,-1,1", "A 1 4 1; A 2 1 1")]
    public void An_empty_category_is_filled_down_only_where_each_is_given_once(string rows, string summary) =>
        Assert.Equal(summary, Import($"Category,SKU,Qty,Unit Margin / {rows}").Summary());

    [Fact]
    public void Headings_name_stores_too() => Assert.Equal(
        "N A 1 2 1; S A 1 3 1",
        Import("Category,SKU,Qty,Unit Margin / Store: N / A,1,2,1 / Store: S / A,1,3,1").Summary());

    [Fact]
    public void A_remark_is_left_out_with_a_warning() =>
        Assert.Contains("row 4 \"Page 1 of 2\"", Import(Coded + ",Page 1 of 2").Said(NoteKind.Warning));

    [Fact]
    public void Figures_without_a_product_are_refused() =>
        Assert.Contains("row 4, column \"SKU\": the cell is empty", Refusal(Coded + "A,,,4,4"));
}
