using Assortment.Server.Scheduling;
using Google.Protobuf;

namespace Assortment.Service.Tests.Load;

public sealed class LargeRequestTests
{
    private const int Many = 200_000;

    [Theory]
    [InlineData("MaxSkus", "SKUs", 1, 2, 2)]
    [InlineData("MaxRules", "rules", 1, 2, 4)]
    [InlineData("MaxCategories", "categories", 1, 2)]
    public async Task A_flood_of_empty_parts_is_refused_before_it_is_parsed(
        string setting, string unit, params int[] path)
    {
        await using var server =
            await TestServer.StartAsync(TestServer.Defaults with { MaxSkus = 10, MaxRules = 10, MaxCategories = 10 });

        // Parsing would stumble over the store's id, which is not UTF-8, and give another error.
        var flood = RawCalls.Repeated(RawCalls.Nested([], path[^1]), Many);
        byte[] message = [.. RawCalls.Nested([0xFF], 1, 1), .. RawCalls.Nested(flood, path[..^1])];

        (bool, string)[] ways = [(false, RawCalls.Solve), (true, RawCalls.Solve.ToUpperInvariant())];
        foreach (var (isCompressed, route) in ways)
        {
            var (status, text) = await RawCalls.SolveAsync(server.Address, message, isCompressed, route);
            Assert.Equal(StatusCode.InvalidArgument, status);
            Assert.EndsWith(
                $"has {Many} {unit}; at most 10 are allowed by the server's setting Assortment:{setting}", text);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_large_request_at_the_limits_is_solved_and_a_broken_one_is_refused(bool isCompressed)
    {
        await using var server =
            await TestServer.StartAsync(TestServer.Defaults with { MaxSkus = 4, MaxCategories = 1, MaxRules = 0 });
        var message = LargeRequest().ToByteArray();

        Assert.Equal((StatusCode.OK, ""), await RawCalls.SolveAsync(server.Address, message, isCompressed));
        Assert.Equal(
            (StatusCode.InvalidArgument, "The request is not a valid protobuf message."),
            await RawCalls.SolveAsync(server.Address, message[..^100], isCompressed));
    }

    [Fact]
    public async Task The_limit_on_a_message_holds_for_its_unpacked_size()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MaxMessageBytes = Many });

        var (status, text) = await RawCalls.SolveAsync(server.Address, LargeRequest().ToByteArray(), true);

        Assert.Equal(StatusCode.ResourceExhausted, status);
        Assert.Contains("Assortment:MaxMessageBytes", text);
    }

    [Fact]
    public async Task Large_requests_are_read_off_the_thread_pool_and_small_ones_on_it()
    {
        await using var server = await TestServer.StartAsync();

        await server.Client.SolveAsync(Stores.Small());
        Assert.NotEqual(BulkThreads.Name, server.Solver.LastThread);

        // A bulk thread that finishes before its caller has begun to wait leaves the work on the pool, though seldom.
        await Wait.UntilAsync(async () =>
        {
            await server.Client.SolveAsync(LargeRequest().Store);
            return server.Solver.LastThread == BulkThreads.Name;
        });
    }

    [Theory]
    [InlineData("both bounds", 8)]
    [InlineData("both shares of each brand", 16)]
    [InlineData("a share and a bound of one SKU", 5)]
    [InlineData("all or none", 16)]
    [InlineData("a narrow choice from many", 2)]
    public async Task Every_row_that_a_rule_expands_to_counts_towards_the_limit(string kind, int terms)
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MaxRuleTerms = 0 });
        Rule rule = kind switch
        {
            "both bounds" => new() { Limit = new() { Min = 1, Max = 3 } },
            "both shares of each brand" => new() { Limit = new() { MinShare = 0, MaxShare = 1, PerBrand = true } },
            "all or none" => new() { AllOrNone = new() },
            "a narrow choice from many" => new() { Limit = new() { Max = 1, Skus = new() { Brand = "A", Tag = "x" } } },
            _ => new() { Limit = new() { Max = 1, MaxShare = 1, Skus = new() { Brand = "B" } } },
        };
        rule.Id = "rule";

        var refusal = await server.Client.SolveAsync(Stores.WithRules(rule)).RefusedAsync();

        Assert.Contains($"has {terms} terms", refusal.Message);
    }

    private static SolveRequest LargeRequest()
    {
        var store = Stores.Small();
        store.Categories[0].Skus[0].Name = new string('n', 10 * Many);
        return new() { Store = store };
    }
}
