namespace Assortment.Cli.Tests.Commands;

public sealed class ExplainTests : ToolTest
{
    [Fact]
    public async Task The_table_has_the_ranges_and_the_closest_calls_first()
    {
        var words = (await RunAsync($"explain - {TinyOptions}", Tiny)).Succeeded().Words;

        Assert.Equal("Category 'soap': profit 84.40 with 3 of 4 SKUs", words[0]);
        Assert.Contains("substitution ratio s 0.42 from 0.3375 to 1", words);
        Assert.Equal(["002 Plain 12.00 2.00 delist 4.40", "003 Lime 7.00 3.00 keep 8.79"], words[^4..^2]);
    }

    [Fact]
    public async Task Csv_leaves_empty_a_reversal_that_is_not_allowed_and_a_range_without_end()
    {
        var run = await RunAsync("explain - --min-conservation-ratio 1 --format csv", Tiny);

        Assert.Equal(
            Enumerable.Repeat(("", "infeasible", "0", ""), 4),
            run.Succeeded().Csv.Select(row =>
                (row["reversal_loss"], row["reversal_status"], row["keeping_cost_min"], row["keeping_cost_max"])));
    }

    [Fact]
    public async Task Json_is_a_line_per_store_and_category()
    {
        var lines = (await RunAsync($"explain - {TinyOptions} --format json", Chain)).Succeeded().Json;

        Assert.Equal(
            ["north soap", "north gel", "south soap"],
            lines.Select(line => $"{line["storeId"]} {line["explanation"]!["result"]!["categoryId"]}"));
        Assert.Equal(4.4, (double)lines[0]["explanation"]!["skus"]![1]!["reversalLoss"]!, 1e-9);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    public async Task An_infeasible_category_gets_its_conflict(string format)
    {
        var run = await RunAsync($"explain - {RulesOption("limit: {max: 1}")} --format {format}", Tiny);

        Assert.Contains("Category 'soap' is infeasible", run.Exited(3).Error);
    }
}
