namespace Assortment.Cli.Tests.Commands;

public sealed class AssumedMarginTests : ToolTest
{
    private const string Caveat = "Margins are assumed to be 40% of the price for 1 SKU";
    private const string Options = "- --assume-margin 40%";

    private const string Sales = """
        Category,SKU,Price,Unit Cost,2026-01,2026-02
        soap,001,5,1,4,4
        soap,002,5,,9,9
        """;

    [Theory]
    [InlineData("solve")]
    [InlineData("evaluate --delist=001 --keeping-cost 1")]
    [InlineData("explain")]
    [InlineData("sweep --keeping-cost 1,2")]
    [InlineData("breakpoints --keeping-cost 1:2")]
    [InlineData("frontier")]
    [InlineData("backtest --from 2026-01 --to 2026-01 --test 2026-02")]
    public async Task Every_format_of_every_command_says_so(string command)
    {
        var table = (await RunAsync($"{command} {Options}", Sales)).Succeeded();
        var json = (await RunAsync($"{command} {Options} --format json", Sales)).Succeeded();
        var csv = (await RunAsync($"{command} {Options} --format csv", Sales)).Succeeded();

        Assert.Contains(Caveat, table.Output);
        Assert.Equal([0.4], json.Json.Select(line => (double)line["assumedMargin"]!).Distinct());
        Assert.Equal("0.4", csv.Csv[^1]["assumed_margin"]);
        Assert.Contains("margins are assumed", csv.Error);
    }

    [Fact]
    public async Task The_workbook_marks_the_skus_concerned_and_the_report_opens_with_it()
    {
        var (workbook, report) = (Quoted(PathOf("list.xlsx")), PathOf("report.html"));

        (await RunAsync($"solve {Options} --output {workbook}", Sales)).Succeeded();
        (await RunAsync($"report {Options} --output {Quoted(report)}", Sales)).Succeeded();

        Assert.Equal(["", "0.4"], (await RunAsync($"import {workbook}")).Csv.Select(row => row["assumed_margin"]));
        Assert.Contains(Caveat, File.ReadAllText(report).Split("</header>")[0]);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public async Task Where_none_is_assumed_no_field_is_added(string format) => Assert.DoesNotContain(
        "assumed", (await RunAsync($"solve {Options} --format {format}", Tiny)).Succeeded().Output);
}
