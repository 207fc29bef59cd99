using Assortment.Server;

namespace Assortment.Service.Tests.Load;

public sealed class LimitTests
{
    [Fact]
    public async Task A_store_of_200_000_SKUs_works_with_the_defaults_of_server_and_SDK()
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        using var client = new AssortmentClient(server.Address);
        var store = new Store("", Enumerable.Range(0, 2000).Select(seed => Stores.Plausible($"c{seed}", 100, seed)));
        var name = new string('n', 150);
        foreach (var sku in store.Categories.SelectMany(category => category.Skus))
        {
            sku.Name = name;
        }

        var response = await client.SolveAsync(store);

        // Past Kestrel's default limit on a body, and gRPC's on a response.
        Assert.True(store.CalculateSize() > 30_000_000 && response.CalculateSize() > 4 << 20);
        Assert.Equal((SolveStatus.Optimal, 200_000), (response.Summary.Status, response.Summary.Metrics.SkuCount));
    }

    [Theory]
    [InlineData("MaxSkus", "store.categories: has 8 SKUs; at most 7")]
    [InlineData("MaxCategories", "store.categories: has 2 categories; at most 1")]
    [InlineData("MaxRules", "store.categories: has 1 rules; at most 0")]
    [InlineData(
        "MaxRuleTerms", "store.categories[0].rules[0].limit: has 4 terms, with the request's earlier rules; at most 3")]
    [InlineData("MaxIdLength", "store.id: has 5 characters; at most 4")]
    [InlineData("MaxTimeLimitSeconds", "options.time_limit: has 20 seconds; at most 19")]
    public async Task A_request_at_a_limit_is_solved_and_one_past_it_is_told_the_setting(string setting, string fault)
    {
        var exact = TestServer.Defaults with
        {
            MaxSkus = 8,
            MaxCategories = 2,
            MaxRules = 1,
            MaxRuleTerms = 4,
            MaxIdLength = 5,
            MaxTimeLimitSeconds = 20,
        };
        await using var wide = await TestServer.StartAsync(exact);
        await using var narrow = await TestServer.StartAsync(setting switch
        {
            "MaxSkus" => exact with { MaxSkus = 7 },
            "MaxCategories" => exact with { MaxCategories = 1 },
            "MaxRules" => exact with { MaxRules = 0 },
            "MaxRuleTerms" => exact with { MaxRuleTerms = 3 },
            "MaxIdLength" => exact with { MaxIdLength = 4 },
            _ => exact with { MaxTimeLimitSeconds = 19 },
        });
        var store = new Store("store", Stores.FourSkus("a"), Stores.FourSkus("b"));
        store.Categories[0].Rules.Add(new Rule { Id = "cap", Limit = new() { Max = 3 } });

        var response = await wide.Client.SolveAsync(store, Stores.Within(20));
        var refusal = await narrow.Client.SolveAsync(store, Stores.Within(20)).RefusedAsync();

        Assert.Equal(SolveStatus.Optimal, response.Summary.Status);
        Assert.StartsWith($"{fault} are allowed by the server's setting Assortment:{setting}", refusal.Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5_000_000)]
    public async Task A_message_past_the_limit_is_told_its_size_and_not_to_retry(int excess)
    {
        var store = Stores.Small();
        var limit = new SolveRequest { Store = store }.CalculateSize();
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MaxMessageBytes = limit });
        await server.Client.SolveAsync(store);
        store.Id += new string('x', excess);

        var failure = await server.Client.SolveAsync(store).FailsWithAsync(StatusCode.ResourceExhausted);

        Assert.Equal(
            $"The request has {new SolveRequest { Store = store }.CalculateSize()} bytes; at most {limit} are " +
            "allowed by the server's setting Assortment:MaxMessageBytes.",
            failure.Message);
        Assert.Null(failure.RetryAfter);
    }

    [Theory]
    [InlineData(1, 100, "MaxQueuedCalls")]
    [InlineData(100, 3, "MaxQueuedSkus")]
    public async Task A_full_queue_pushes_back_before_any_write_until_there_is_room(int calls, int skus, string setting)
    {
        await using var server =
            await TestServer.StartAsync(TestServer.Defaults with { MaxQueuedCalls = calls, MaxQueuedSkus = skus });
        var first = server.Client.SolveAsync(Stores.AllHeld("first"));
        await server.Solver.StartedAsync(1);

        var failure = await server.Client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.ResourceExhausted);
        using var stream = server.Stub.StreamSolve(new() { Store = Stores.Small() });

        Assert.Contains($"Assortment:{setting}", failure.Message);
        Assert.InRange(failure.RetryAfter.GetValueOrDefault().TotalMilliseconds, 250, 750);

        // gRPC retries only a response that is nothing but trailers, and those then arrive as its headers.
        Assert.NotNull((await stream.ResponseHeadersAsync).GetValue("grpc-retry-pushback-ms"));

        server.Solver.Release("first");
        await first.Soon();
        Assert.Equal(SolveStatus.Optimal, (await server.Client.SolveAsync(Stores.Small())).Summary.Status);
    }
}
