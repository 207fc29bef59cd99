using Assortment.Solver.Solving;
using SolveStatus = Assortment.V1.SolveStatus;

namespace Assortment.Service.Tests.Chains;

public sealed class ChainLoadTests
{
    private static readonly Server.ServerSettings OneThread = TestServer.Defaults with { SolverThreads = 1 };

    [Fact]
    public async Task At_the_time_limit_the_best_ranges_so_far_arrive()
    {
        await using var server = await TestServer.StartAsync();
        var request = ChainRequests.TwoStores(Stores.Held("hard"));
        request.Options = Stores.Within(0.1);

        var chain = await server.Client.SolveChainAsync(request).Soon();

        Assert.Equal((SolveStatus.Feasible, true), (chain.Summary.Status, chain.Summary.RanOutOfTime));
        Assert.True(chain.Categories[0] is { RanOutOfTime: true, Ranges: [_], Gap: > 0 });
    }

    [Fact]
    public async Task With_a_deadline_the_search_must_end_two_seconds_before_it()
    {
        await using var server = await TestServer.StartAsync();
        var request = ChainRequests.TwoStores(Stores.FourSkus());
        request.Options = Stores.Within(1000);

        await server.Client.WithTimeout(TimeSpan.FromSeconds(100)).SolveChainAsync(request).Soon();

        // Less whatever time the call has taken.
        Assert.InRange(server.Solver.Settings.Max(each => each.Deadline.Remaining.TotalSeconds), 70, 98);
    }

    [Fact]
    public async Task Progress_is_live_and_leaving_stops_the_work()
    {
        await using var server = await TestServer.StartAsync();
        server.Solver.ProgressAtStep = _ => new SolveProgress(150, 200, null);
        var request = ChainRequests.TwoStores(Stores.Held("hard"));

        // The stores' own solves take a quarter of this. The rest outlasts the wait below, unless leaving ends it.
        request.Options = Stores.Within(40);

        await using (var events = server.Client.StreamSolveChainAsync(request).GetAsyncEnumerator())
        {
            var progress = (await events.NextAsync(each => each.Progress is { HasGap: true })).Progress;
            Assert.Equal(("hard", 150, 200), (progress.CategoryId, progress.Objective, progress.Bound));
        }

        await server.IdleAsync();
    }

    [Fact]
    public async Task Cancelling_ends_the_call_and_frees_the_server()
    {
        await using var server = await TestServer.StartAsync();
        using var cancellation = new CancellationTokenSource();

        var call =
            server.Client.SolveChainAsync(ChainRequests.TwoStores(Stores.Held("hard")), null, cancellation.Token);
        await server.Solver.StartedAsync(1);
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(call.Soon);
        await server.IdleAsync();
    }

    [Fact]
    public async Task A_hard_category_gives_its_thread_to_the_others()
    {
        await using var server = await TestServer.StartAsync(OneThread);
        var store = new Store("a", Stores.Held("hard"), Stores.Held("slow"), Stores.Brief("easy"));
        await using var events =
            server.Client.StreamSolveChainAsync(new([store]) { Options = Stores.Within(12) }).GetAsyncEnumerator();

        var first = await events.NextAsync(each => each.Result is not null);
        await Wait.UntilAsync(() => server.Solver.LongSolves.Contains("slow"));
        server.Solver.Release("slow");
        var second = await events.NextAsync(each => each.Result is not null);

        Assert.Equal(("easy", SolveStatus.Optimal), (first.Result.CategoryId, first.Result.Status));
        Assert.Equal(("slow", SolveStatus.Optimal), (second.Result.CategoryId, second.Result.Status));
    }

    [Fact]
    public async Task A_chain_gets_past_a_call_that_holds_every_thread_and_has_the_same_answer()
    {
        await using var server = await TestServer.StartAsync(OneThread);
        var request = ChainRequests.Varied(storeCount: 14, categoryCount: 3);
        var onIdleServer = await server.Client.SolveChainAsync(request);
        var hog = server.Client.SolveAsync(Stores.AllHeld("hog"));
        await server.Solver.StartedAsync(1);

        var inShortLanes = await server.Client.SolveChainAsync(request).Soon();

        ChainRequests.AssertSame(onIdleServer, inShortLanes);
        server.Solver.Release("hog");
        await hog.Soon();
    }

    [Fact]
    public async Task A_chain_needs_a_key_like_any_other_call()
    {
        await using var server = await new ConfiguredServer("--Assortment:ApiKeys=key-0123456789abcdef").StartAsync();
        using var stranger = new AssortmentClient(server.Address());
        using var known = new AssortmentClient(server.Address(), new() { ApiKey = "key-0123456789abcdef" });
        var request = ChainRequests.TwoStores(Stores.FourSkus());

        await stranger.SolveChainAsync(request).FailsWithAsync(StatusCode.Unauthenticated);
        Assert.Equal(SolveStatus.Optimal, (await known.SolveChainAsync(request)).Summary.Status);
    }
}
