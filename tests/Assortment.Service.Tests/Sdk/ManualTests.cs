using System.Globalization;
using Assortment.Server;

namespace Assortment.Service.Tests.Sdk;

/// <summary>Keeps the manual's examples and defaults true.</summary>
public sealed class ManualTests
{
    [Fact]
    public async Task The_SDK_examples_do_what_their_page_says()
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        using var output = new StringWriter { NewLine = "; " };
        var address = server.Address;

        using var client = new AssortmentClient(address);
        var store = new Store("high-street", new Category(
            "tea",
            new Sku("assam", units: 4, unitMargin: 6),
            new Sku("green", units: 12, unitMargin: 2),
            new Sku("mint", units: 7, unitMargin: 3),
            new Sku("oolong", units: 7, unitMargin: 5)))
        {
            Parameters = new() { KeepingCost = 6, MinConservationRatio = 0.6 },
        };

        var response = await client.SolveAsync(store);
        var delist = response.Categories[0].DelistedSkuIds; // green

        await foreach (var update in client.StreamSolveAsync(store))
        {
            if (update.Result is { HasList: true } result)
            {
                output.WriteLine($"{result.CategoryId}: keep {result.Metrics.KeptCount}");
            }
        }

        Store[] stores = [store];
        await foreach (var outcome in client.SolveManyAsync(stores, new() { MaxConcurrency = 16 }))
        {
            output.WriteLine(outcome.Succeeded
                ? $"{outcome.Store.Id}: keep {outcome.Response.Summary.Metrics?.KeptCount}"
                : $"{outcome.Store.Id}: {outcome.Error.StatusCode}");
        }

        var chain = await client.SolveChainAsync(new SolveChainRequest(stores) { MaxRanges = 3 });
        foreach (var range in chain.Categories.SelectMany(category => category.Ranges))
        {
            output.WriteLine($"{range.Stores.Count} following: drop {string.Join(", ", range.DelistedSkuIds)}");
        }

        var sweep = new SweepRequest { Store = store, Axes = { new Axis(Parameter.KeepingCost, [0, 3, 6]) } };
        await foreach (var point in client.SweepAsync(sweep))
        {
            output.WriteLine($"c = {point.Parameters.KeepingCost}: keep {point.Summary.Metrics.KeptCount}");
        }

        Assert.Equal(["green"], delist);
        Assert.Equal(
            "tea: keep 3; high-street: keep 3; 1 following: drop green; "
                + "c = 0: keep 4; c = 3: keep 3; c = 6: keep 3; ",
            output.ToString());
    }

    [Fact]
    public void The_SDK_examples_are_the_code_above()
    {
        var source = Read("tests/Assortment.Service.Tests/Sdk/ManualTests.cs").Replace("\n        ", "\n");

        Assert.Equal(5, Examples("sdk.md", "csharp").Count(source.Contains));
    }

    [Fact]
    public async Task The_API_example_gets_the_answer_and_the_error_that_its_page_shows()
    {
        await using var server = await TestServer.StartAsync();
        var request = SolveRequest.Parser.ParseJson(Assert.Single(Examples("api.md", "json")));

        var response = await server.Client.SolveAsync(request.Store, request.Options);
        request.Store.Categories[0].Skus[1].Units = -12;
        var refusal = await server.Client.SolveAsync(request.Store).RefusedAsync();

        Assert.Equal(["green"], response.Categories[0].DelistedSkuIds);
        Assert.Equal(Assert.Single(Examples("api.md", "text")).Trim(), refusal.Message);
    }

    [Fact]
    public void Every_setting_is_listed_with_its_default()
    {
        var page = Read("docs/operations.md").Replace("`", "");

        Assert.All(typeof(ServerSettings).GetProperties(), setting =>
        {
            var value = setting.Name switch
            {
                "SolverThreads" => "the number of cores",
                "MemoryBudgetMegabytes" => "four fifths of what .NET may use",
                _ => Convert.ToString(setting.GetValue(new ServerSettings()), CultureInfo.InvariantCulture),
            };
            Assert.Contains($"| {setting.Name} | {value} |", page);
        });
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));

    private static IEnumerable<string> Examples(string page, string language) =>
        Read($"docs/{page}").Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]);
}
