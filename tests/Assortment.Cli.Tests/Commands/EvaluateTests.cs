namespace Assortment.Cli.Tests.Commands;

public sealed class EvaluateTests : ToolTest
{
    private const string SharedIds = """
        category,sku,units,unit_margin
        soap,1,5,2
        soap,"2,b",5,2
        gel,1,5,2
        """;

    [Fact]
    public async Task The_own_list_stands_beside_the_optimum()
    {
        var run = (await RunAsync($"evaluate - {TinyOptions} --delist 003", Tiny)).Succeeded();

        Assert.Contains("soap yours 75.61 -4.39 3/4 0.750 0.767 0.798", run.Words);
        Assert.Contains("optimal 84.40 +4.40 3/4 0.750 0.600 0.769", run.Words);
        Assert.Contains(run.Words, line => line.EndsWith("Delisted, but earns its place", StringComparison.Ordinal));
        Assert.Contains("soap 002 Plain 12.00 2.00 delist Easily replaced*", run.Words);
        Assert.Contains("soap 003 Lime 7.00 3.00 keep Must stay for the floor d on units", run.Words);
    }

    [Theory]
    [InlineData("001,004")]
    [InlineData("001 004")]
    [InlineData("001 --delist soap:004 --delist 004")]
    public async Task Csv_has_both_decisions_for_each_sku(string delist)
    {
        var run = (await RunAsync($"evaluate - {TinyOptions} --delist {delist} --format csv", Tiny)).Succeeded();

        Assert.Equal("001 004", run.Delisted);
        Assert.Equal(["keep", "delist", "keep", "keep"], run.Csv.Select(row => row["optimum_decision"]));
    }

    [Fact]
    public async Task A_broken_requirement_is_an_answer_and_no_error()
    {
        var run = await RunAsync(
            "evaluate - --delist 002 --max-skus 2 --min-conservation-ratio 0.62 --format json", Tiny);

        var line = Assert.Single(run.Succeeded().Json);
        Assert.Single(line["evaluation"]!["violations"]!.AsArray());
        Assert.Single(line["evaluation"]!["categories"]![0]!["violations"]!.AsArray());
        Assert.Equal(2, (int)line["optimum"]!["summary"]!["metrics"]!["keptCount"]!);
        Assert.Contains("Category 'soap': your list breaks a requirement", run.Error);
    }

    [Fact]
    public async Task A_store_that_lacks_a_sku_is_named_and_still_evaluated()
    {
        var run = (await RunAsync("evaluate - --delist 001,004 --format csv", Chain)).Succeeded();

        Assert.Equal("001 004 004", run.Delisted);
        Assert.Contains("note: Store 'south' does not carry '001'.", run.Error);
    }

    [Fact]
    public async Task An_id_may_hold_a_comma() =>
        Assert.Equal("2,b", (await RunAsync("evaluate - --delist 2,b --format csv", SharedIds)).Succeeded().Delisted);

    [Theory]
    [InlineData(Tiny, "2", "no SKU has the id '2'. Did you mean '002'?")]
    [InlineData(SharedIds, "1", "'1' is in more than one category. Choose from 'soap:1', 'gel:1'.")]
    public async Task An_unknown_or_ambiguous_id_is_refused(string file, string id, string message) =>
        (await RunAsync($"evaluate - --delist {id}", file)).Refused(message);
}
