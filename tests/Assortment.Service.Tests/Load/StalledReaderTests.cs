using System.Net.Sockets;
using Assortment.Server.Hosting;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Assortment.Service.Tests.Load;

public sealed class StalledReaderTests
{
    /// <summary>A million points of several kilobytes each.</summary>
    private static readonly SweepRequest Endless = Stores.Grid(new("", Stores.Plausible("wide", 200)), 100);

    /// <summary>Its frontier is 40 MB of delisted ids, far more than a connection can buffer.</summary>
    private static readonly Store Wide = new(
        "", new Category("wide", Enumerable.Range(0, 600).Select(index => new Sku($"{index:D250}", 0, 0))));

    [Fact]
    public async Task A_client_that_stops_reading_stops_the_work_and_is_cut_off_in_the_end()
    {
        var solver = new GatedSolver();
        await using var server = await new ConfiguredServer(
            "--Assortment:MaxReaderStallSeconds=0.2", "--Assortment:SolverThreads=2").StartAsync(solver);
        using var channel = GrpcChannel.ForAddress(
            server.Address(), new() { HttpHandler = new SocketsHttpHandler { UseProxy = false } });
        using var call = new AssortmentService.AssortmentServiceClient(channel).Sweep(Endless);

        await Wait.UntilAsync(() => server.Log.Contains("Sweep from 127.0.0.1 ended"));

        Assert.Matches(@"Warning: Resetting .*Sweep from 127.0.0.1: .*Assortment:MaxReaderStallSeconds", server.Log);
        Assert.InRange(solver.SolveCount, 1, 3000);
        var reset = await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.ReadAllAsync().AllSoon());
        Assert.Equal(StatusCode.Internal, reset.StatusCode);
    }

    [Fact]
    public async Task Kestrel_waits_longer_for_a_reader_than_the_setting_does()
    {
        await using var app = ServerApplication.Build(HostBuilders.Embedded(), new() { MaxReaderStallSeconds = 900 });

        var limits = app.Services.GetRequiredService<IOptions<KestrelServerOptions>>().Value.Limits;

        Assert.True(limits.MinResponseDataRate?.GracePeriod > TimeSpan.FromSeconds(900));
    }

    [Fact]
    public async Task A_stalled_stream_does_not_hold_up_others_on_its_connection_or_a_shutdown()
    {
        await using var server = await TestServer.StartAsync();
        using var client = new AssortmentClient(server.Channel.CreateCallInvoker());
        await using var points = client.TraceFrontierAsync(Wide).GetAsyncEnumerator();
        await points.NextAsync(_ => true);

        var small = await client.SolveAsync(Stores.Small()).Soon();
        await server.StopAsync().Soon();

        Assert.Equal(SolveStatus.Optimal, small.Summary.Status);
        await points.NextAsync(_ => false).FailsWithAsync(StatusCode.Unavailable);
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
        await using var points = client.TraceFrontierAsync(Wide).GetAsyncEnumerator();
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
