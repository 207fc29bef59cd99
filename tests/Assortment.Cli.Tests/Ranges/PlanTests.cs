using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Cli.Tests.Ranges;

public sealed class PlanTests : RangesTest
{
    [Fact]
    public async Task The_table_shows_what_goes_who_follows_and_the_gain_beside_a_list_each()
    {
        var run = (await PlanAsync("")).Succeeded();

        Assert.StartsWith("1 range for 3 stores: profit +7.00 per period (+38.9%), proven optimal", run.Output);
        Assert.Contains("Total 18.00 25.00 +7.00 +17.00", run.Words);
        Assert.Equal(
            [
                "Category 'soap', range 1: gain +7.00 (a list each: +17.00)", "Stores: north, south, west",
                "Delist 1 of 3 SKUs:", "SKU Name Stores Units", "c Pine 2 3.00",
            ],
            run.Words[^5..]);
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task Csv_has_a_row_for_each_store_and_sku_with_its_range_and_output_has_the_same()
    {
        var run = (await PlanAsync($"--count 2 --format csv --output {Quoted(PathOf("plan.csv"))}")).Succeeded();

        Assert.Equal("1 1 1 2 2 2 1 1", string.Join(' ', run.Csv.Select(row => row["range"])));
        Assert.Equal("b c a c b", run.Delisted);
        Assert.Equal(run.Output, File.ReadAllText(PathOf("plan.csv")));
    }

    [Fact]
    public async Task A_span_gives_the_gain_for_each_count_up_to_the_number_of_stores()
    {
        var table = (await PlanAsync("--count 1:5")).Succeeded();
        var json = (await PlanAsync("--count 1:5 --format json")).Succeeded().Json;

        Assert.Contains("1 18.00 25.00 +7.00 +17.00", table.Words);
        Assert.Contains("2 18.00 35.00 +17.00 +17.00", table.Words);
        Assert.Equal([1, 2, 3], json.Select(line => (int)line["maxRanges"]!));
        Assert.Equal([25, 35, 35], json.Select(line => (double)line["summary"]!["metrics"]!["objective"]!));
    }

    [Theory]
    [InlineData("--count 2")]
    [InlineData("--group-by format")]
    public async Task Each_sku_of_each_range_costs_and_gains_start_from_one_full_range(string grouping) =>
        Assert.Contains("Total 15.00 33.00 +18.00 +17.00", (await PlanAsync($"{grouping} --range-cost 1")).Words);

    [Theory]
    [InlineData("", "large small large")]
    [InlineData("--count 2", "large 1 small 1 large ")]
    public async Task The_users_groups_name_their_ranges(string count, string ranges)
    {
        var rows = (await PlanAsync($"--group-by Format {count} --format csv")).Succeeded().Csv;

        var stores = rows.DistinctBy(row => row["store"]).OrderBy(row => row["store"]).ToList();
        Assert.Equal(["large", "small", "large"], stores.Select(row => row["group"]));
        Assert.StartsWith(ranges, string.Join(' ', stores.Select(row => row["range"])));
    }

    [Theory]
    [InlineData("scope: range, limit: {max: 1}", "b c b c b")]
    [InlineData("scope: range, limit: {skus: a, measure: units, max: 30}", "a c a c a")]
    [InlineData("scope: store, limit: {skus: a, measure: units, max: 30}", "c c")]
    [InlineData("scope: range, dependency: {sku: a, requires: c}", "")]
    [InlineData("scope: range, limit: {attributes: {name: Pine}, min: 1}", "")]
    [InlineData("stores: south, keep: {skus: c}", "")]
    public async Task Rules_hold_for_the_range_or_for_each_store(string rule, string delisted) =>
        Assert.Equal(delisted, (await PlanAsync($"{RulesOption($"{{{rule}}}")} --format csv")).Succeeded().Delisted);

    [Fact]
    public async Task A_range_rule_serves_stores_that_lack_its_skus_and_solve_passes_over_it()
    {
        var rules = RulesOption("{id: none, scope: range, limit: {skus: [a, c], max: 0}}");

        var west = await PlanAsync($"{rules} --store west --format csv");
        var solve = await RunAsync($"solve - {Plain} {rules} --store west --format csv", Shops);

        Assert.Equal("a b", west.Succeeded().Delisted);
        Assert.Empty(west.Error);
        Assert.Equal("b", solve.Succeeded().Delisted);
        Assert.Contains("the rule 'none' holds for shared ranges", solve.Error);
    }

    [Fact]
    public async Task Assumed_margins_are_marked_in_each_format()
    {
        var sales = Shops.Replace("unit_margin", "unit_price");

        var table = await PlanAsync("--assume-margin 40%", sales);
        var csv = await PlanAsync("--assume-margin 40% --format csv", sales);
        var json = await PlanAsync("--assume-margin 40% --format json", sales);

        Assert.Contains("Margins are assumed to be 40%", table.Output);
        Assert.Equal("0.4", csv.Csv[0]["assumed_margin"]);
        Assert.Equal(0.4, (double)json.Json[0]["assumedMargin"]!);
    }

    [Fact]
    public async Task A_long_plan_is_summarised_unless_all_is_asked_for()
    {
        var summary = (await RunAsync($"ranges {Sample} --count 3 {AmpleTime}", width: 80)).Succeeded();
        var whole = (await RunAsync($"ranges {Sample} --count 3 {AmpleTime} --all", width: 80)).Succeeded();

        Assert.InRange(summary.Lines.Length, 10, 60);
        Assert.Contains("--all", summary.Output);
        Assert.Contains(
            Assert.Single(summary.Words, line => line.StartsWith("Total ", StringComparison.Ordinal)), whole.Words);
        Assert.Equal(9, whole.Lines.Count(line => line.StartsWith("Stores: ", StringComparison.Ordinal)));
        Assert.All(whole.Lines, line => Assert.InRange(line.Length, 1, 80));
    }

    [Fact]
    public async Task One_range_for_the_Iowa_stores_has_its_known_gain()
    {
        var sales = Quoted(Repository.OutsideFile("data/iowa_stores.csv"));

        var run = (await RunAsync($"ranges {sales} --keeping-cost 10 {AmpleTime} --format json")).Succeeded();

        var summary = ChainSummary.Parser.ParseJson(run.Json[0]["summary"]!.ToJsonString());
        Assert.Equal(33_340, summary.Metrics.Gain, tolerance: 1);
    }
}
