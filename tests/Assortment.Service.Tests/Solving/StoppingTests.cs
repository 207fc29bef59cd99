using System.Net.Sockets;

namespace Assortment.Service.Tests.Solving;

public sealed class StoppingTests
{
    [Fact]
    public async Task A_call_cancelled_beforehand_solves_nothing()
    {
        await using var server = await TestServer.StartAsync();
        var cancelled = new CancellationToken(canceled: true);

        var failure = await Assert.ThrowsAsync<OperationCanceledException>(
            () => server.Client.SolveAsync(Stores.Small(), cancellationToken: cancelled));

        Assert.Equal(cancelled, failure.CancellationToken);
        Assert.Equal(0, server.Solver.SolveCount);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_stops_running_and_waiting_solves(bool streamed)
    {
        await using var server = await TestServer.StartAsync();
        using var cancellation = new CancellationTokenSource();
        var progress = streamed ? new Progress<CategoryProgress>() : null;
        var call = server.Client.SolveAsync(Stores.AllHeld("a", "b", "c", "d"), null, progress, cancellation.Token);
        await server.Solver.StartedAsync(2);

        await cancellation.CancelAsync();

        await Assert.ThrowsAsync<OperationCanceledException>(call.Soon);
        await server.IdleAsync();
    }

    [Fact]
    public async Task Cancelling_stops_a_native_solve()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Stores.Plausible("hard", 600));
        await using (var events = server.Client.StreamSolveAsync(store, new() { Method = Method.PaperMilp })
            .GetAsyncEnumerator())
        {
            await events.NextAsync(each => each.Progress.Elapsed.Seconds >= 1);
            await Wait.UntilAsync(() => server.Solver.Running == 1);
        }

        await server.IdleAsync();
    }

    [Fact]
    public async Task A_lost_connection_stops_its_solves()
    {
        await using var server = await TestServer.StartAsync();
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var channel = server.ChannelOver(socket, () => new NetworkStream(socket));
        using var client = new AssortmentClient(channel.CreateCallInvoker());
        var call = client.SolveAsync(Stores.AllHeld("a"));
        await server.Solver.StartedAsync(1);

        socket.Close(timeout: 0);

        await call.FailsWithAsync(StatusCode.Unavailable);
        await server.IdleAsync();
    }

    [Fact]
    public async Task At_the_time_limit_running_and_waiting_categories_all_have_a_list_and_a_bound()
    {
        await using var server = await TestServer.StartAsync();

        var response = await server.Client.SolveAsync(Stores.AllHeld("a", "b", "c", "d"), Stores.Within(0.6)).Soon();

        Assert.Equal(SolveStatus.Feasible, response.Summary.Status);
        Assert.All(response.Categories, result =>
            Assert.True(result is { Status: SolveStatus.Feasible, Skus.Count: 4, Bound: > 84.4 }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task With_a_deadline_the_search_must_end_two_seconds_before_it(bool streamed)
    {
        await using var server = await TestServer.StartAsync();
        var progress = streamed ? new Progress<CategoryProgress>() : null;

        await server.Client.WithTimeout(TimeSpan.FromSeconds(100))
            .SolveAsync(Stores.Small(), Stores.Within(1000), progress).Soon();

        // Less whatever time the call has taken.
        Assert.InRange(Assert.Single(server.Solver.Settings).Deadline.Remaining.TotalSeconds, 70, 98);
    }

    [Fact]
    public async Task Cancelling_at_any_moment_of_a_large_call_leaves_nothing_behind()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Enumerable.Range(0, 600).Select(seed => Stores.Plausible($"c{seed}", 60, seed)));
        store.Categories.Add(Stores.Held("last"));

        for (var milliseconds = 0; milliseconds < 40; milliseconds++)
        {
            using var cancellation = new CancellationTokenSource(milliseconds);
            var progress = milliseconds % 2 == 0 ? new Progress<CategoryProgress>() : null;
            await Assert.ThrowsAsync<OperationCanceledException>(
                () => server.Client.SolveAsync(store, null, progress, cancellation.Token));
        }

        await server.IdleAsync();
    }

    [Fact]
    public async Task Deadlines_that_pass_at_any_moment_of_a_stream_leave_nothing_behind()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Enumerable.Range(0, 200).Select(seed => Stores.Plausible($"c{seed}", 30, seed)));
        using var withoutRetries = new AssortmentClient(server.Channel.CreateCallInvoker());

        for (var milliseconds = 1; milliseconds < 30; milliseconds++)
        {
            // No deadline leaves time for a million points.
            await withoutRetries.WithTimeout(TimeSpan.FromMilliseconds(milliseconds))
                .SweepAsync(Stores.Grid(store, 100)).CountAsync().AsTask()
                .FailsWithAsync(StatusCode.DeadlineExceeded);
        }

        await server.IdleAsync();
    }
}
