using System.Threading.Channels;

namespace Assortment.Service.Tests.Replicas;

public sealed class SolveManyTests
{
    [Fact]
    public async Task A_bad_store_fails_alone()
    {
        await using var server = await TestServer.StartAsync();
        Store[] stores = [.. ScriptedSolve.Numbered(30)];
        stores[7].Categories[0].Skus[1].Units = -1;

        var outcomes = await server.Client.SolveManyAsync(stores).AllSoon();

        Assert.Equal(stores, outcomes.OrderBy(outcome => outcome.Index).Select(outcome => outcome.Store));
        var failed = Assert.Single(outcomes, outcome => !outcome.Succeeded);
        var violation = Assert.Single(Assert.IsType<InvalidRequestException>(failed.Error).Violations);
        Assert.Equal((7, "store.categories[0].skus[1].units"), (failed.Index, violation.Field));
        Assert.All(outcomes.Except([failed]), good =>
            Assert.Equal(84.4, good.Response!.Summary.Metrics.Objective, 1e-9));
    }

    [Fact]
    public async Task A_slow_store_holds_up_no_other_and_reports_its_progress()
    {
        await using var server = await TestServer.StartAsync();
        var heard = new TaskCompletionSource<string>();
        var options = new SolveManyOptions
        {
            MaxConcurrency = 2,
            Progress = store =>
                store.Id == "held" ? new Progress<CategoryProgress>(news => heard.TrySetResult(news.CategoryId)) : null,
        };
        var stores = ScriptedSolve.Numbered(50).Prepend(Stores.AllHeld("slow"));
        await using var outcomes = server.Client.SolveManyAsync(stores, options).GetAsyncEnumerator();

        await outcomes.NextAsync(outcome => outcome.Index == 50);
        Assert.Equal("slow", await heard.Task.Soon());
        server.Solver.Release("slow");

        Assert.Equal(0, (await outcomes.NextAsync(_ => true)).Index);
        Assert.False(await outcomes.MoveNextAsync());
    }

    [Fact]
    public async Task Each_store_gets_the_solve_options()
    {
        await using var server = await TestServer.StartAsync();
        var options = new SolveManyOptions { Solve = Stores.Within(0.2) };

        var outcome = Assert.Single(await server.Client.SolveManyAsync([Stores.AllHeld("a")], options).AllSoon());

        Assert.Equal(SolveStatus.Feasible, outcome.Response?.Summary.Status);
    }

    [Fact]
    public async Task An_endless_stream_is_read_only_as_fast_as_outcomes_are_taken()
    {
        await using var server = await TestServer.StartAsync();
        var (read, taken) = (0, 0);
        var stores = ScriptedSolve.Numbered(int.MaxValue).Select(store => (store, ++read).store);

        await foreach (var _ in server.Client.SolveManyAsync(stores, new() { MaxConcurrency = 3 }).Take(100))
        {
            // Three outcomes wait for the reader, and three workers for room.
            var expected = ++taken + 6;
            await Wait.UntilAsync(() => read >= expected);
            Assert.Equal(expected, read);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_or_leaving_stops_the_bounded_calls_under_way(bool cancels)
    {
        await using var server = await TestServer.StartAsync();
        using var cancellation = new CancellationTokenSource();
        var stores = Enumerable.Range(0, 9).Select(index => Stores.AllHeld($"c{index}")).Prepend(Stores.Small());
        var outcomes =
            server.Client.SolveManyAsync(stores, new() { MaxConcurrency = 3 }, cancellation.Token).GetAsyncEnumerator();
        await outcomes.NextAsync(_ => true);
        await Wait.UntilAsync(() => server.CallCount >= 3);
        Assert.Equal(3, server.CallCount);

        if (cancels)
        {
            var next = outcomes.MoveNextAsync().AsTask();
            await cancellation.CancelAsync();
            var stop = await Assert.ThrowsAnyAsync<OperationCanceledException>(next.Soon);
            Assert.Equal(cancellation.Token, stop.CancellationToken);
        }

        await outcomes.DisposeAsync().AsTask().Soon();
        await server.IdleAsync();
    }

    [Fact]
    public async Task Outcomes_come_while_the_source_waits_and_before_its_failure()
    {
        await using var server = await TestServer.StartAsync();
        var source = Channel.CreateUnbounded<Store>();
        await source.Writer.WriteAsync(Stores.AllHeld("a"));
        await source.Writer.WriteAsync(Stores.Small());
        await using var outcomes = server.Client.SolveManyAsync(source.Reader.ReadAllAsync()).GetAsyncEnumerator();

        Assert.Equal(1, (await outcomes.NextAsync(_ => true)).Index);
        source.Writer.Complete(new InvalidDataException());
        server.Solver.Release("a");

        Assert.True((await outcomes.NextAsync(_ => true)).Succeeded);
        await Assert.ThrowsAsync<InvalidDataException>(() => outcomes.NextAsync(_ => true));
    }

    [Fact]
    public async Task No_stores_give_no_outcomes_and_wrong_arguments_are_refused()
    {
        using var port = new ClosedPort();
        using var client = new AssortmentClient(port.Address);

        Assert.Empty(await client.SolveManyAsync(Array.Empty<Store>()).AllSoon());
        await Assert.ThrowsAsync<ArgumentException>(() => client.SolveManyAsync(new Store[1]).AllSoon());
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveManyOptions { MaxConcurrency = 0 });
    }
}
