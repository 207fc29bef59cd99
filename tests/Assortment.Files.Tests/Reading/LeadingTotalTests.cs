namespace Assortment.Files.Tests.Reading;

public class LeadingTotalTests
{
    private const string Right = "A x 3 2; A y 2 3; B z 4 1; B w 1 5";

    [Theory]
    [InlineData("Category,Item,Qty,Gross Profit / A,A Total,5,12 / A,x,3,6 / A,y,2,6 / B,Total B,5,9 / B,z,4,4 / "
        + "B,w,1,5")]
    [InlineData("Category,Item,Qty,Gross Profit / A,Yhteensä,5,12 / A,x,3,6 / A,y,2,6 / B,Yhteensä,5,9 / B,z,4,4 / "
        + "B,w,1,5")]
    [InlineData("Category,Item,Qty,Gross Profit / A,,5,12 / ,x,3,6 / ,y,2,6 / B,,5,9 / ,z,4,4 / ,w,1,5")]
    [InlineData("Category,Item,Qty,Gross Profit / ,Total,10,21 / A,A,5,12 / A,x,3,6 / A,y,2,6 / B,B,5,9 / B,z,4,4 / "
        + "B,w,1,5")]
    [InlineData("Category,Item,Qty,Gross Profit / A,All of it,5,12 / A,x,3,6 / A,y,2,6 / B,B Total,5,9 / B,z,4,4 / "
        + "B,w,1,5")]
    [InlineData("Category,Item,Qty,Unit Margin / A,Food Total,5,1 / A,x,3,2 / A,y,2,3 / B,B Total,5,1 / B,z,4,1 / "
        + "B,w,1,5")]
    [InlineData("Item,Qty,Gross Profit / A Summe,5,12 / x,3,6 / y,2,6 / B Summe,5,9 / z,4,4 / w,1,5")]
    [InlineData("Row Labels,Sum of Qty,Sum of Gross Profit / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5 / "
        + "Grand Total,10,21")]
    [InlineData("Item,Qty,Gross Profit / Food,10,21 / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5")]
    [InlineData("Item,Qty,Unit Margin / Food,10, / A,5, / x,3,2 / y,2,3 / B,5, / z,4,1 / w,1,5")]
    [InlineData("Item,Unit Margin,2026-01,2026-02 / A,,6,4 / x,2,4,2 / y,3,2,2 / B,,5,5 / z,1,4,4 / w,5,1,1")]
    [InlineData("Date,Item,Qty,Gross Profit / ,A,5,12 / 2026-03,x,3,6 / 2026-03,y,2,6 / ,B,5,9 / 2026-03,z,4,4 / "
        + "2026-03,w,1,5")]
    [InlineData("Item,Qty,Gross Profit / Food,5,12 / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5")]
    [InlineData("Item,Qty,Gross Profit / A,10,21 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5")]
    [InlineData("Particulars,Qty,Gross Profit / A,,12 / x,3,6 / y,2,6 / B,,9 / z,4,4 / w,1,5")]
    [InlineData("Item,Qty,Gross Profit / A,5.01,12 / x,3,6 / y,2,6 / B,4.99,9 / z,4,4 / w,1,5")]
    [InlineData("Month,Item,Qty,Gross Profit / 2026-03,A,5,12 / 2026-03,x,3,6 / 2026-03,y,2,6 / 2026-03,B,5,9 / "
        + "2026-03,z,4,4 / 2026-03,w,1,5")]
    public void Totals_above_their_rows_are_left_out_and_name_the_category(string file)
    {
        var result = Import(file);

        Assert.Equal(Right, result.Summary());
        Assert.Contains("totals above their rows", result.Said(NoteKind.Assumption));
        Assert.Empty(result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("Item,Qty,Gross Profit / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5 / v,1,7")]
    [InlineData("Item,Qty,Gross Profit / v,1,7 / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5")]
    public void A_product_in_no_group_does_not_hide_the_totals(string file) => Assert.Equal(
        [.. Right.Split("; "), "Uncategorized v 1 7"],
        Import(file).Summary().Split("; ").OrderBy(row => row.StartsWith('U')));

    [Theory]
    [InlineData("SKU,Lager,Qty,Gross Profit / Nord,,5,12 / 1,Nord,3,6 / 2,Nord,2,6 / Süd,,3,7 / 1,Süd,2,4 / 2,Süd,1,3")]
    [InlineData("Filiale,SKU,Qty,Gross Profit / Nord,,5,12 / ,1,3,6 / ,2,2,6 / Süd,,3,7 / ,1,2,4 / ,2,1,3")]
    public void Groups_with_the_same_products_are_stores(string file) =>
        Assert.Equal("Nord  1 3 2; Nord  2 2 3; Süd  1 2 2; Süd  2 1 3", Import(file).Summary());

    [Theory]
    [InlineData("Date,Customer,Qty,Unit Margin / Oak / 2026-03,Ann,2,1 / 2026-03,Bo,2,1 / Ash / 2026-03,Ann,1,5")]
    [InlineData("Date,Memo,Qty,Unit Margin / Oak / 2026-03,oiled,2,1 / 2026-03,,2,1 / Ash / 2026-03,rush,1,5")]
    [InlineData("Date,Memo,Qty,Unit Margin / Oak / 2026-03,Plank,2,1 / 2026-03,Offcut,2,1 / Ash / 2026-03,Beam,1,5")]
    public void Headings_name_the_items_where_no_column_does(string file) =>
        Assert.Equal("Oak 4 1; Ash 1 5", Import(file).Summary());

    [Fact]
    public void A_group_may_be_longer_than_the_rows_that_are_sampled()
    {
        var items = string.Concat(Enumerable.Range(1, 900).Select(sku => $" / {sku},item {sku},1,2"));

        var rows = Import($"SKU,Name,Qty,Gross Profit / ,A,900,1800{items} / ,B,2,2 / 901,z,2,2").Rows;

        Assert.Equal([new("A", 900), new("B", 1)], rows.CountBy(row => row.Category));
    }

    [Fact]
    public void One_that_does_not_add_up_among_others_that_do_gets_a_warning()
    {
        var result = Import("Category,Item,Qty,Gross Profit / A,A Total,5,12 / A,x,3,6 / A,y,2,6 / B,B Total,7,9 / "
            + "B,z,4,4 / B,w,1,5");

        Assert.Equal(Right, result.Summary());
        Assert.Contains("differ from the rows below them (1): row 5", result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("SKU,Name,Qty,Price,Unit Cost / 1,x,30,4,2 / 2,y,20,4,2 / 3,z,10,4,2")]
    [InlineData("SKU,Name,Qty,Revenue,COGS / 1,x,30,300,90 / 2,y,20,160,60 / 3,z,10,140,30")]
    [InlineData("Item,Qty,Revenue,COGS / x,30,300,90 / y,20,200,60 / z,10,100,30")]
    [InlineData("Item,Qty,Revenue,COGS / Total Care,30,90,30 / y,20,200,60 / z,10,50,30")]
    [InlineData("SKU,Name,Qty,Price,Unit Cost / ,x,30,4,2 / 2,y,20,4,2 / 3,z,10,4,2")]
    [InlineData("Category,Item,Qty,Revenue,COGS / A,x,5,50,9 / A,y,5,50,9 / B,z,3,30,9 / B,w,3,30,9")]
    [InlineData("Item,Qty,Unit Margin / u,5,1 / v,2,1 / w,3,1 / x,7,1 / y,3,1 / z,4,1")]
    [InlineData("Item,Qty,Revenue,COGS / x,10,100,30 / y,20,200,60 / z,30,300,90")]
    [InlineData("SKU,Qty,Revenue,COGS / 1,10,140,30 / 2,20,160,60 / 3,30,300,90")]
    [InlineData("Item,Qty,Gross Profit / u,5,12 / v,3,6 / w,2,6 / x,1,9")]
    [InlineData("Month,Item,Qty,Gross Profit / 2026-03,u,5,12 / 2026-03,v,3,6 / 2026-03,w,2,6")]
    public void A_product_that_equals_the_next_rows_by_chance_stays(string file) =>
        Assert.Equal(file.Split(" / ").Length - 1, Import(file).Rows.Count);

    [Theory]
    [InlineData("Item,Qty,Unit Margin / Total Care,5,1 / y,2,1 / z,3,1", "Total Care")]
    [InlineData("Item,Qty,Gross Profit / A,10,50 / x,4,20 / y,6,30 / B,12,60 / z,3,15 / w,9,45", "A")]
    [InlineData("Item,Qty,Gross Profit / x,4,20 / y,6,30 / A,10,50 / z,3,15 / w,9,45 / B,12,60", "B")]
    [InlineData("Item,Qty,Gross Profit / A,5,12 / x,3,6 / y,2,6 / B,5,9 / z,4,4 / w,1,5 / p,1,7 / q,2,1 / r,3,1 / "
        + "s,4,1", "A")]
    [InlineData("Item,Qty,Unit Margin / x,2,1 / y,3,1 / Total Care,5,1 / z,1,1", "Total Care")]
    public void A_doubt_is_named_with_its_option(string file, string total)
    {
        Assert.Matches($"\"{total}\" equals the sum.*--exclude", Import(file).Said(NoteKind.Warning));
        Assert.DoesNotContain("equals the sum", Import(file, Options($"exclude {total}")).Said());
    }

    [Fact]
    public void Units_alone_raise_no_doubt() => Assert.DoesNotContain(
        "equals the sum", Import("Item,Qty,Unit Margin / u,5,1 / v,2,1 / w,3,1 / x,7,1 / y,3,1 / z,4,1").Said());

    [Theory]
    [InlineData("Item,Qty,Gross Profit / x,3,6 / y,2,6 / z,4,4 / Yhteensä,9,16")]
    [InlineData("SKU,Qty,Gross Profit / x,3,6 / y,2,6 / Kokku A,5,12 / z,4,4 / Kokku B,4,4 / Kokku,9,16")]
    [InlineData("Item,Qty,Gross Profit / x,3,6 / y,2,6 / A,5,12 / z,4,4 / B,4,4 / Total,9,16")]
    public void Totals_below_their_rows_are_known_by_their_figures_too(string file)
    {
        var result = Import(file);

        Assert.Equal("x 3 2; y 2 3; z 4 1", result.Summary());
        Assert.DoesNotContain("differ", result.Said());
    }

    [Fact]
    public void Equal_totals_below_their_rows_are_not_taken_for_the_next_groups() => Assert.Equal(
        "A x 5 1; B y 5 1",
        Import("Item,Qty,Gross Profit / A / x,5,5 / Total A,5,5 / B / y,5,5 / Total B,5,5").Summary());

    [Theory]
    [InlineData(",Date,Item,Qty,Unit Margin / A / Nr. 1 / ,2026-03,x,3,2 / Nr. 2 / ,2026-03,y,2,3 / B / Nr. 3 / "
        + ",2026-03,z,4,1 / Nr. 4 / ,2026-03,w,1,5")]
    [InlineData("Item,Qty,Unit Margin / A / first / x,3,2 / second / y,2,3 / B / third / z,4,1 / fourth / w,1,5")]
    public void A_heading_for_each_item_is_no_category(string file) => Assert.Equal(Right, Import(file).Summary());

    [Fact]
    public void Categories_of_one_sku_each_get_a_warning() => Assert.Contains(
        "most categories (2 of 3) have only one SKU",
        Import("Category,SKU,Qty,Unit Margin / A,1,1,1 / B,2,2,1 / C,3,4,1 / C,4,1,1").Said(NoteKind.Warning));
}
