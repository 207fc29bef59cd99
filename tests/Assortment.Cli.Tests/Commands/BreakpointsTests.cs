namespace Assortment.Cli.Tests.Commands;

public sealed class BreakpointsTests : ToolTest
{
    // Keeping all earns 104 - 4c, and delisting 002 earns 102.4 - 3c: they cross at c = 1.6.
    private const string OverCost = "breakpoints - --keeping-cost 0:6 --min-conservation-ratio 0.6";

    [Fact]
    public async Task Csv_has_each_stretch_with_its_list()
    {
        var rows = (await RunAsync($"{OverCost} --format csv", Tiny)).Succeeded().Csv;

        Assert.Equal(
            [("keeping_cost", 0, 1.6, ""), ("keeping_cost", 1.6, 6, "002")],
            rows.Select(row => (
                row["parameter"],
                Math.Round(row.Number("from"), 9),
                Math.Round(row.Number("to"), 9),
                row["delisted_skus"])));
    }

    [Fact]
    public async Task The_table_tells_each_list_by_its_change()
    {
        var run = await RunAsync("breakpoints - --keeping-cost 6 --min-conservation-ratio 0.5:1", Tiny);

        Assert.Equal("Category 'soap': 1 breakpoint", run.Succeeded().Words[0]);
        Assert.Equal(
            ["From d To d Profit Kept B Delist Bring back", "0.5 0.6 84.40 3/4 0.600 002", "0.6 1 80.00 4/4 1.000 002"],
            run.Words[^3..]);
    }

    [Fact]
    public async Task Json_names_the_store_of_each_stretch()
    {
        var first = (await RunAsync($"{OverCost} --format json", Chain)).Succeeded().Json[0];

        Assert.Equal("north", (string?)first["storeId"]);
        Assert.Equal(1.6, (double)first["stretch"]!["range"]!["max"]!, 1e-9);
    }

    [Theory]
    [InlineData("--keeping-cost 1", "exactly one")]
    [InlineData("--keeping-cost 0:1 --substitution-ratio 0:1", "exactly one")]
    [InlineData("--keeping-cost 0:2:0.1", "with no step")]
    [InlineData("--keeping-cost 2:1", "error: --keeping-cost ")]
    [InlineData("--substitution-ratio 0:2", "error: --substitution-ratio must be from 0 to 1")]
    [InlineData("--keeping-cost 0:2 --max-skus 3", "error: --max-skus ")]
    public async Task A_bad_range_is_refused(string options, string message) =>
        (await RunAsync($"breakpoints - {options}", Tiny)).Refused(message);
}
