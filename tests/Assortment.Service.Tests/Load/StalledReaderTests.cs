using Grpc.Core;

namespace Assortment.Service.Tests.Load;

public sealed class StalledReaderTests
{
    /// <summary>A million points of several kilobytes each.</summary>
    private static readonly SweepRequest Endless = Stores.Grid(new("", Stores.Plausible("wide", 200)), 100);

    [Fact]
    public async Task A_client_that_stops_reading_stops_the_work_and_is_cut_off_in_the_end()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MaxReaderStallSeconds = 1 });
        using var call = server.Stub.Sweep(Endless);
        await call.ResponseStream.MoveNext();

        await server.IdleAsync();

        Assert.InRange(server.Solver.SolveCount, 1, 3000);
        await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.ReadAllAsync().AllSoon());
    }

    [Fact]
    public async Task A_stalled_stream_does_not_hold_up_others_on_its_connection_or_a_shutdown()
    {
        await using var server = await TestServer.StartAsync();
        using var call = server.Stub.Sweep(Endless);
        await call.ResponseStream.MoveNext();

        var small = await server.Stub.SolveAsync(new() { Store = Stores.Small() }).ResponseAsync.Soon();
        await server.StopAsync().Soon();

        Assert.Equal(SolveStatus.Optimal, small.Summary.Status);
        var failure = await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.ReadAllAsync().AllSoon());
        Assert.True(failure.StatusCode == StatusCode.Unavailable, failure.ToString());
    }

    [Fact]
    public async Task A_stalled_client_that_leaves_frees_its_place()
    {
        await using var server = await TestServer.StartAsync();
        using (var call = server.Stub.Sweep(Endless))
        {
            await call.ResponseStream.MoveNext();
            Assert.Equal(1, server.CallCount);
        }

        await server.IdleAsync();
    }
}
