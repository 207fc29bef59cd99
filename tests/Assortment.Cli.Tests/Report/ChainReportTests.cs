namespace Assortment.Cli.Tests.Report;

public sealed class ChainReportTests : ReportTest
{
    /// <summary>Nobody buys Dust. Mint sells only in the north.</summary>
    private const string Sales = """
        store,category,sku,name,brand,units,unit_margin
        north,soap,1,Rose,Alba,100,2
        north,soap,2,Dust,Brio,0,2
        north,soap,3,Mint,Brio,10,2
        south,soap,1,Rose,Alba,50,2
        south,soap,2,Dust,Brio,0,2
        south,soap,3,Mint,Brio,0,2
        """;

    [Fact]
    public async Task The_chain_comes_before_its_stores_and_tells_products_from_listings()
    {
        var page = await ReportAsync("-", Sales);

        Assert.Equal(
            ["Products that every store should drop", "By category", "By brand", "Shared ranges", "Store by store"],
            page.Texts("h2")[..5]);
        Assert.Contains("Delisting 3 of 6 listings across 2 stores", page.TextOf(".lead"));
        Assert.Contains("3 products in 6 listings", page.Texts("#products p")[0]);
        Assert.Equal(
            ["Dust 2 · Brio | soap | Does not sell | 2 | 2 | 0 | 0.00 | 0.00"], page.Rows(".everywhere tbody tr"));
        Assert.Equal(
            ["Mint 3 · Brio | soap | Does not sell | 1 | 2 | 0 | 0.00 | 0.00"], page.Rows(".somewhere tbody tr"));
        Assert.StartsWith(
            "soap | +3.00 | +1.0% | 0.00 | +3.00 | 314.00 | 317.00 | 3/6", page.Rows("#categories tbody tr")[0]);
        Assert.Equal(
            ["Brio | +3.00 | 2 | 1 | 4 | 3 | 0.00", "Alba | 0.00 | 1 | 0 | 2 | 0 | 0.00"],
            page.Rows("#brands tbody tr"));
    }

    [Fact]
    public async Task Each_number_of_shared_ranges_has_its_gain()
    {
        var page = await ReportAsync("-", Sales);

        var rows = page.Rows(".counts tbody tr, .counts tfoot tr");
        Assert.Equal("1 range | +2.00 | 66.7% | 2", rows[0]);
        Assert.Matches(@"^2 ranges.* \| \+3.00 \| 100.0% \| 3$", rows[1]);
        Assert.Equal("A list for each store | +3.00 | 100.0% | 3", rows[2]);
    }

    [Fact]
    public async Task Shared_ranges_can_be_left_out_and_are_not_planned_under_a_cap()
    {
        Assert.Null((await ReportAsync("- --ranges 0", Sales)).QuerySelector("#ranges"));
        Assert.Contains("under a cap", (await ReportAsync("- --max-skus 2", Sales)).TextOf("#ranges .notice"));
    }

    [Fact]
    public async Task Loyalty_is_stated_and_shapes_every_figure()
    {
        const string Options = $"- {TinyOptions} --loyalty brand=50%";

        var page = await ReportAsync(Options, Tiny.Replace(",12,2,", ",12,1,"));

        var solved = await RunAsync($"solve {Options}", Tiny.Replace(",12,2,", ",12,1,"));
        // Half of the 5.04 who switch take any SKU. The rest stay with Alba, where Rose has a quarter of the units.
        Assert.Contains("profit +8.98", solved.Lines[0]);
        Assert.StartsWith("+8.98", page.TextOf("h1"));
        Assert.Contains("| 12.00 | 8.85 |", page.Rows("table.delisted tbody tr")[0]);
        Assert.Contains("Loyalty: brand 50%", page.Texts("#assumptions b"));
        Assert.Contains("s = 0.42, c = 6, d = 0.6, loyalty: brand 50%", solved.Lines);
    }
}
