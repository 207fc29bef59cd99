using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Service.Tests.Replicas;

public sealed class AddressTests
{
    [Fact]
    public async Task Calls_take_turns_among_the_replicas_that_are_there_and_carry_the_key()
    {
        ScriptedSolve first = new(NeedsKey), second = new(NeedsKey);
        await using var one = await ScriptedServer.StartAsync(first);
        await using var other = await ScriptedServer.StartAsync(second);
        using var absent = new ClosedPort();
        await using var services = new ServiceCollection()
            .AddAssortmentClient([one.Urls.Single(), absent.Address, other.Urls.Single()], with => with.ApiKey = "k3y")
            .BuildServiceProvider();
        var client = services.GetRequiredService<AssortmentClient>();
        await ConnectAsync().Soon();
        var (firstBefore, secondBefore) = (first.Attempts["small"], second.Attempts["small"]);

        await client.SolveManyAsync(Enumerable.Repeat(Stores.Small(), 100)).AllSoon();

        Assert.Equal((50, 50), (first.Attempts["small"] - firstBefore, second.Attempts["small"] - secondBefore));

        async Task ConnectAsync()
        {
            while (first.Attempts.IsEmpty || second.Attempts.IsEmpty)
            {
                await client.SolveAsync(Stores.Small());
            }
        }

        static Task NeedsKey(string id, int attempt, Grpc.Core.ServerCallContext call) =>
            call.RequestHeaders.GetValue("authorization") == "Bearer k3y"
                ? Task.CompletedTask
                : ScriptedSolve.Fail(StatusCode.Unauthenticated);
    }

    [Fact]
    public async Task A_replica_that_is_shutting_down_costs_no_store()
    {
        await using var leaving = await TestServer.StartAsync(TestServer.Defaults with { ShutdownGraceSeconds = 600 });
        await using var staying = await TestServer.StartAsync();
        var lastCall = leaving.Client.SolveAsync(Stores.AllHeld("last"));
        await leaving.Solver.StartedAsync(1);
        var stopping = leaving.StopAsync();
        using var client = new AssortmentClient([leaving.Address, staying.Address]);

        var outcomes =
            await client.SolveManyAsync(ScriptedSolve.Numbered(100), new() { MaxConcurrency = 20 }).AllSoon();

        leaving.Solver.Release("last");
        await Task.WhenAll(lastCall, stopping).Soon();
        Assert.Equal(100, outcomes.Count(outcome => outcome.Succeeded));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Addresses_that_ignore_connections_are_reported_and_used_once_they_answer(int count)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems refuse connections when the backlog is full.");
        using ClosedPort first = new(), second = new();
        first.FallSilent();
        second.FallSilent();
        using var client = new AssortmentClient(new[] { first.Address, second.Address }[..count]);

        var failure = await client.SolveManyAsync(ScriptedSolve.Numbered(100)).AllSoon()
            .FailsWithAsync(StatusCode.Unavailable);

        Assert.Equal("The server cannot be reached: No connection was made within 2 seconds.", failure.Message);
        first.Dispose();
        using var server = new ServerProcess(["--urls", first.Address]);
        await server.AddressAsync();
        await SolveOnceConnectedAsync().Soon();

        async Task SolveOnceConnectedAsync()
        {
            while (await Record.ExceptionAsync(() => client.SolveAsync(Stores.Small())) is { } early)
            {
                Assert.Equal(StatusCode.Unavailable, Assert.IsType<AssortmentException>(early).StatusCode);
            }
        }
    }

    [Fact]
    public async Task No_call_fails_when_all_replicas_but_one_have_gone()
    {
        ScriptedSolve[] services = [.. Enumerable.Range(0, 8).Select(_ => new ScriptedSolve(Answer))];
        var servers = await Task.WhenAll(services.Select(ScriptedServer.StartAsync));
        await using var survivor = servers[0];
        using var client = new AssortmentClient(servers.Select(server => server.Urls.Single()));
        await ConnectAsync().Soon();
        await Task.WhenAll(servers[1..].Select(async server =>
        {
            await server.StopAsync();
            await server.DisposeAsync();
        })).Soon();

        await client.SolveAsync(new Store("after", Stores.FourSkus())).Soon();

        Assert.Equal(1, services[0].Attempts["after"]);

        static Task Answer(string id, int attempt, Grpc.Core.ServerCallContext call) => Task.CompletedTask;

        async Task ConnectAsync()
        {
            while (services.Any(service => service.Attempts.IsEmpty))
            {
                await client.SolveAsync(Stores.Small());
            }
        }
    }

    [Fact]
    public async Task A_dns_name_is_resolved_and_stays_the_name_of_the_server()
    {
        string? host = null;
        await using var server =
            await ScriptedServer.StartAsync(new ScriptedSolve((_, _, call) => Task.FromResult(host = call.Host)));
        var name = $"localhost:{new Uri(server.Urls.Single()).Port}";
        using var client = new AssortmentClient($"dns+http://{name}");

        await client.SolveAsync(Stores.Small()).Soon();

        // TLS checks the certificate against it.
        Assert.Equal(name, host);
    }

    [Theory]
    [InlineData("", "There is no server address.")]
    [InlineData("http://localhost:1 https://localhost:2", "must be all http or all https")]
    [InlineData("dns+http://localhost:1 dns+http://localhost:2", "must be all http or all https")]
    [InlineData("dns:///localhost:1", "write dns+http://NAME:PORT")]
    [InlineData("http://me:s3cret@localhost:1", "cannot hold a user or a key")]
    public void Addresses_that_cannot_work_are_refused(string addresses, string message)
    {
        var failure = Assert.Throws<ArgumentException>(
            () => new AssortmentClient(addresses.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

        Assert.Contains(message, failure.Message);
        Assert.DoesNotContain("s3cret", failure.ToString());
    }

    [Theory]
    [InlineData("s3cret\n")]
    [InlineData("Bearer s3cret")]
    [InlineData("s3creté")]
    [InlineData("")]
    public void A_key_that_no_header_can_hold_is_refused_and_not_shown(string key)
    {
        var options = new AssortmentClientOptions { ApiKey = key };

        var failure = Assert.Throws<ArgumentException>(() => new AssortmentClient("http://localhost:1", options));

        Assert.DoesNotContain("s3cret", $"{failure} {options}");
    }
}
