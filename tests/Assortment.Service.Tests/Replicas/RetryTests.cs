using static Assortment.Service.Tests.Replicas.ScriptedSolve;

namespace Assortment.Service.Tests.Replicas;

public sealed class RetryTests
{
    [Theory]
    [InlineData(StatusCode.Unavailable, null, false)]
    [InlineData(StatusCode.Internal, null, false)]
    [InlineData(StatusCode.ResourceExhausted, 1, false)]
    [InlineData(StatusCode.ResourceExhausted, 1, true)]
    public async Task Grpc_itself_retries_a_request_of_3_MiB(StatusCode status, int? pushback, bool behindNginx)
    {
        string? earlierAttempts = null;
        var service = new ScriptedSolve((_, attempt, call) =>
        {
            earlierAttempts = call.RequestHeaders.GetValue("grpc-previous-rpc-attempts");
            return attempt < 3 ? Fail(status, pushback) : Task.CompletedTask;
        });
        await using var server = await ScriptedServer.StartAsync(service);
        using var nginx = behindNginx ? await Nginx.StartAsync(server.Urls.Single(), server.Urls.Single()) : null;
        using var client = new AssortmentClient(nginx?.Address ?? server.Urls.Single());

        await client.SolveAsync(new("large", Stores.FourSkus(new('x', 3 << 20)))).Soon();

        Assert.Equal("2", earlierAttempts);
    }

    [Theory]
    [InlineData(StatusCode.ResourceExhausted, -1)]
    [InlineData(StatusCode.Unknown, null)]
    public async Task What_cannot_get_better_is_sent_once_and_fails_alone(StatusCode status, int? pushback)
    {
        var service = new ScriptedSolve((id, _, _) => id == "1" ? Fail(status, pushback) : Task.CompletedTask);

        var outcomes = await SolveManyAsync(service, Numbered(3));

        Assert.Equal([null, status, null], outcomes.Select(outcome => outcome.Error?.StatusCode));
        Assert.Equal([1, 1, 1], service.Attempts.Values);
    }

    [Fact]
    public async Task No_call_is_lost_when_nginx_retires_a_connection()
    {
        await using var server = await ScriptedServer.StartAsync(new ScriptedSolve((_, _, _) => Task.CompletedTask));
        using var nginx = await Nginx.StartAsync(server.Urls.Single(), server.Urls.Single());
        using var client = new AssortmentClient(nginx.Address);

        var outcomes = await client.SolveManyAsync(Numbered(2100), new() { MaxConcurrency = 32 }).EachSoon();

        Assert.Equal(2100, outcomes.Count(outcome => outcome.Succeeded));
    }

    [Fact]
    public async Task Many_stores_wait_for_a_full_server_beyond_the_attempts_of_grpc()
    {
        var service = new ScriptedSolve((_, attempt, _) =>
            attempt <= 60 ? Fail(StatusCode.ResourceExhausted, pushback: 1) : Task.CompletedTask);

        Assert.Equal([true, true], (await SolveManyAsync(service, Numbered(2))).Select(outcome => outcome.Succeeded));
    }

    [Fact]
    public async Task A_store_is_sent_again_when_its_response_breaks_off()
    {
        var service = new ScriptedSolve(async (_, attempt, call) =>
        {
            if (attempt < 3)
            {
                // After the headers, gRPC does not retry.
                await call.WriteResponseHeadersAsync([]);
                await Fail(StatusCode.Unavailable);
            }
        });

        Assert.True(Assert.Single(await SolveManyAsync(service, Numbered(1))).Succeeded);
    }

    [Theory]
    [InlineData(StatusCode.Unauthenticated, null)]
    [InlineData(StatusCode.PermissionDenied, null)]
    [InlineData(StatusCode.Unimplemented, null)]
    [InlineData(StatusCode.ResourceExhausted, 0)]
    public async Task A_failure_that_awaits_every_store_ends_the_stream(StatusCode status, int? pushback)
    {
        var service = new ScriptedSolve((_, _, _) => Fail(status, pushback));

        await SolveManyAsync(service, Numbered(1000)).FailsWithAsync(status);

        Assert.InRange(service.Attempts.Count, 1, 2);
    }

    [Theory]
    [InlineData("one")]
    [InlineData("several")]
    [InlineData("nginx")]
    public async Task Servers_that_were_never_there_are_reported_once_and_not_waited_for(string way)
    {
        using ClosedPort first = new(), second = new();
        using var nginx = way == "nginx" ? await Nginx.StartAsync(first.Address, second.Address) : null;
        string[] addresses = way == "several" ? [first.Address, second.Address] : [nginx?.Address ?? first.Address];
        using var client = new AssortmentClient(addresses);

        // Waiting for them would run into this deadline, and end with another status.
        var impatient = client.WithTimeout(TimeSpan.FromSeconds(14));
        var failures = await Task.WhenAll(
            impatient.SolveManyAsync(Numbered(1000)).AllSoon().FailsWithAsync(StatusCode.Unavailable),
            impatient.SweepAsync(Stores.Grid(Stores.Small(), 2)).AllSoon().FailsWithAsync(StatusCode.Unavailable));

        Assert.All(failures, failure => Assert.StartsWith("The server cannot be reached", failure.Message));
    }

    private static async Task<List<StoreOutcome>> SolveManyAsync(ScriptedSolve service, IEnumerable<Store> stores)
    {
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());
        var outcomes = await client.SolveManyAsync(stores, new() { MaxConcurrency = 2 }).EachSoon();
        return [.. outcomes.OrderBy(outcome => outcome.Index)];
    }
}
