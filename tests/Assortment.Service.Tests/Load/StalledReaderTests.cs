using System.Net.Sockets;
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
        await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.ReadAllAsync().AllSoon());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task However_a_shutdown_ends_its_connection_a_stalled_stream_is_unavailable(bool hidesReset)
    {
        // The stream fills its buffers in the grace period, and then has no room for a status.
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { ShutdownGraceSeconds = 1 });
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var channel =
            server.ChannelOver(socket, () => hidesReset ? new ResetAsEnd(socket) : new NetworkStream(socket));
        using var client = new AssortmentClient(channel.CreateCallInvoker());

        // Their frontier is 40 MB of delisted ids, far more than the connection can buffer.
        var skus = Enumerable.Range(0, 600).Select(index => new Sku($"{index:D250}", units: 0, unitMargin: 0));
        await using var points = client.TraceFrontierAsync(new("", new Category("wide", skus))).GetAsyncEnumerator();
        await points.NextAsync(_ => true);

        await server.StopAsync().Soon();

        await points.NextAsync(_ => false).FailsWithAsync(StatusCode.Unavailable);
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

    /// <summary>A socket reports a reset once. Where a write gets that report, reads see only the end.</summary>
    private sealed class ResetAsEnd(Socket socket) : NetworkStream(socket)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            try
            {
                return await base.ReadAsync(buffer, cancellationToken);
            }
            catch (IOException)
            {
                return 0;
            }
        }
    }
}
