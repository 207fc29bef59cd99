using Assortment.V1;

namespace Assortment.Cli.Tests.Manual;

public sealed class SampleTests : ToolTest
{
    [Fact]
    public async Task An_id_is_one_product_in_every_store_and_its_name_ends_in_its_size()
    {
        var rows = (await RunAsync($"import {Sample} --attribute size")).Succeeded().Csv;

        Assert.All(rows, row => Assert.EndsWith($" {row["size"]}", row["name"]));
        Assert.All(rows.GroupBy(row => row["sku"]), same =>
        {
            Assert.InRange(same.Count(), 2, 6);
            Assert.Single(same.DistinctBy(row => (row["category"], row["name"], row["brand"])));
        });
    }

    [Theory]
    [InlineData("A-large", 51, 88, 40, 854.5)]
    [InlineData("A-medium", 44, 69, 31, 161.4)]
    [InlineData("A-small", 50, 85, 29, 138.3)]
    [InlineData("B-large", 51, 93, 36, 1169.8)]
    [InlineData("B-medium", 45, 73, 36, 578.4)]
    [InlineData("B-small", 43, 71, 34, 58.8)]
    public async Task Each_store_has_the_papers_counts_and_about_its_initial_objective(
        string store, int premium, int middle, int economy, double initialObjective)
    {
        var run = (await RunAsync($"solve {Sample} --store {store} --format json")).Succeeded();

        var response = SolveResponse.Parser.ParseJson(run.Output);
        Assert.Equal([premium, middle, economy], response.Categories.Select(result => result.Metrics.SkuCount));
        Assert.Equal(initialObjective, response.Summary.Metrics.InitialObjective, tolerance: 0.5);
        Assert.Empty(run.Error);
    }
}
