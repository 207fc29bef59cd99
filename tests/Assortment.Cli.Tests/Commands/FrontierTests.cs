namespace Assortment.Cli.Tests.Commands;

public sealed class FrontierTests : ToolTest
{
    [Fact]
    public async Task Csv_has_the_best_list_for_each_allowed_count()
    {
        var rows = (await RunAsync($"frontier - {TinyOptions} --format csv", Tiny)).Succeeded().Csv;

        Assert.Equal(
            [("4", 80, ""), ("3", 84.4, "002"), ("2", 61.35, "001;003")],
            rows.Select(row => (row["kept_count"], Math.Round(row.Number("objective"), 2), row["delisted_skus"])));
    }

    [Fact]
    public async Task The_table_marks_the_best_count_and_what_each_other_costs()
    {
        var words = (await RunAsync($"frontier - {TinyOptions}", Tiny)).Succeeded().Words;

        Assert.Equal("Category 'soap': best with 3 SKUs", words[0]);
        Assert.Equal(
            ["4/4 80.00 -4.40 1.000", "3/4 84.40 0.00 0.600 002", "2/4 61.35 -23.05 0.633 001, 003 002"], words[^3..]);
    }

    [Fact]
    public async Task A_category_without_any_list_gets_its_conflict_and_the_others_their_points()
    {
        var rules = RulesOption("{categories: gel, limit: {max: 1}}");

        var run = (await RunAsync($"frontier - --store north {rules} --format json", Chain)).Exited(3);

        Assert.Equal(
            ["north soap"], run.Json.Select(line => $"{line["storeId"]} {line["point"]!["categoryId"]}").Distinct());
        Assert.Contains("category 'gel' is infeasible", run.Error);
    }
}
