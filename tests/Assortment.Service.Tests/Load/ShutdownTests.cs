using System.Net;
using System.Net.Sockets;
using Assortment.Server;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Assortment.Service.Tests.Load;

public sealed class ShutdownTests
{
    /// <summary>The server waits for its clients however slow the machine is.</summary>
    private static readonly ServerSettings Patient = TestServer.Defaults with { WindDown = TimeSpan.FromMinutes(10) };

    [Fact]
    public async Task In_the_grace_period_health_is_not_serving_new_calls_are_refused_and_running_ones_finish()
    {
        await using var server = await TestServer.StartAsync(Patient with { ShutdownGraceSeconds = 600 });
        var health = new Health.HealthClient(server.Channel);
        using var watch = health.Watch(new());
        await using var statuses = watch.ResponseStream.ReadAllAsync().GetAsyncEnumerator();
        await statuses.NextAsync(each => each.Status == ServingStatus.Serving);
        var running = server.Client.SolveAsync(Stores.AllHeld("a"));
        await server.Solver.StartedAsync(1);

        var stopping = server.StopAsync();

        await statuses.NextAsync(each => each.Status == ServingStatus.NotServing);
        Assert.Equal(ServingStatus.NotServing, (await health.CheckAsync(new())).Status);
        await server.Client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);
        Assert.Equal(StatusCode.Unavailable, (await RawCalls.SolveAsync(server.Address, [])).Status);
        server.Solver.Release("a");
        Assert.Equal(SolveStatus.Optimal, (await running.Soon()).Summary.Status);
        watch.Dispose();
        await stopping.Soon();
    }

    [Fact]
    public async Task After_the_grace_period_running_and_waiting_calls_end_unavailable()
    {
        await using var server = await TestServer.StartAsync(Patient with { ShutdownGraceSeconds = 0.1 });
        using var withoutRetries = new AssortmentClient(server.Channel.CreateCallInvoker());
        Task[] calls =
        [
            withoutRetries.SolveAsync(Stores.AllHeld("a", "b", "c")),
            withoutRetries.StreamSolveAsync(Stores.AllHeld("d", "e", "f")).AllSoon(),
        ];
        await Wait.UntilAsync(() => server.CallCount == 2);

        await server.StopAsync().Soon();

        foreach (var call in calls)
        {
            Assert.Equal("The server is shutting down.", (await call.FailsWithAsync(StatusCode.Unavailable)).Message);
        }

        await Wait.UntilAsync(() => server.Solver.Running == 0);
    }

    [Fact]
    public async Task A_request_that_is_still_arriving_has_the_grace_period()
    {
        await using var server = await TestServer.StartAsync(Patient with { ShutdownGraceSeconds = 600 });
        var mayFinish = new TaskCompletionSource();
        using var body = new SlowUpload(mayFinish.Task);
        var call = RawCalls.PostAsync($"{server.Address}/{RawCalls.Solve}", body);
        await Wait.UntilAsync(() => server.ReservedBytes > 0);

        var stopping = server.StopAsync();

        await NotServingAsync(server);
        mayFinish.SetResult();
        Assert.Equal((StatusCode.OK, ""), await call);
        await stopping.Soon();
    }

    [Fact]
    public async Task After_the_grace_period_a_request_that_is_still_arriving_ends_unavailable()
    {
        await using var server = await TestServer.StartAsync(Patient);
        using var body = new SlowUpload(mayFinish: new TaskCompletionSource().Task);
        var call = RawCalls.PostAsync($"{server.Address}/{RawCalls.Solve}", body);
        await Wait.UntilAsync(() => server.ReservedBytes > 0);

        await server.StopAsync().Soon();

        Assert.Equal((StatusCode.Unavailable, "The server is shutting down."), await call);
    }

    [Fact]
    public async Task An_answer_that_is_still_leaving_has_the_grace_period()
    {
        await using var server = await TestServer.StartAsync(Patient with { ShutdownGraceSeconds = 600 });
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        var mayRead = new TaskCompletionSource();
        using var channel = server.ChannelOver(socket, () => new LateReader(socket, mayRead.Task));
        using var client = new AssortmentClient(channel.CreateCallInvoker());

        // The request fits HTTP/2's first window, and the answer does not.
        var call = client.SolveAsync(new("", Enumerable.Range(0, 3000).Select(id => new Category($"{id}"))));
        await Wait.UntilAsync(() => server.Solver.SolveCount == 3000 && server.CallCount == 0);

        var stopping = server.StopAsync();

        // The port is still open, so the short wait that ends with its closing has not begun.
        await NotServingAsync(server);
        Assert.Equal(StatusCode.Unavailable, (await RawCalls.SolveAsync(server.Address, [])).Status);
        Assert.NotEqual(0, server.ReservedBytes);
        mayRead.SetResult();
        Assert.Equal(3000, (await call.Soon()).Categories.Count);
        await stopping.Soon();
    }

    [Fact]
    public async Task A_call_gets_its_status_without_waiting_for_a_solve_that_is_slow_to_stop()
    {
        await using var server = await TestServer.StartAsync(Patient);
        server.Solver.IgnoresCancellation = true;
        using var withoutRetries = new AssortmentClient(server.Channel.CreateCallInvoker());
        var call = withoutRetries.SolveAsync(Stores.AllHeld("a"));
        await server.Solver.StartedAsync(1);

        var stopping = server.StopAsync();

        Assert.Equal(ErrorReasons.ShuttingDown, (await call.FailsWithAsync(StatusCode.Unavailable)).Reason);
        Assert.Equal(1, server.Solver.Running);
        server.Solver.Release("a");
        await stopping.Soon();
    }

    [Fact]
    public async Task A_client_that_still_writes_before_it_has_read_its_status_is_not_reset()
    {
        await using var server = await TestServer.StartAsync(Patient);
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        var mayRead = new TaskCompletionSource();
        using var channel = server.ChannelOver(socket, () => new LateReader(socket, mayRead.Task));
        using var client = new AssortmentClient(channel.CreateCallInvoker());
        var call = client.SolveAsync(Stores.AllHeld("a"));
        await server.Solver.StartedAsync(1);

        var stopping = server.StopAsync();
        await Wait.UntilAsync(() => server.Solver.Running == 0);

        // Once the server has closed its socket, the first write brings a reset and the next one fails.
        byte[] windowUpdate = [0, 0, 4, 8, 0, 0, 0, 0, 0, 0, 0, 0, 1];
        for (var write = 0; write < 20; write++)
        {
            await socket.SendAsync(windowUpdate);
            await Task.Delay(10);
        }

        mayRead.SetResult();
        Assert.Equal(ErrorReasons.ShuttingDown, (await call.FailsWithAsync(StatusCode.Unavailable)).Reason);
        await stopping.Soon();
    }

    private static Task NotServingAsync(TestServer server) => Wait.UntilAsync(async () =>
        (await new Health.HealthClient(server.Channel).CheckAsync(new())).Status == ServingStatus.NotServing);

    /// <summary>A small request, whose last byte comes late.</summary>
    private sealed class SlowUpload(Task mayFinish) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            SerializeToStreamAsync(stream, context, CancellationToken.None);

        protected override async Task SerializeToStreamAsync(
            Stream stream, TransportContext? context, CancellationToken cancellationToken)
        {
            var frame = RawCalls.Frame(new SolveRequest { Store = Stores.Small() }.ToByteArray());
            await stream.WriteAsync(frame.AsMemory(..^1), cancellationToken);
            await stream.FlushAsync(cancellationToken);
            await mayFinish.WaitAsync(cancellationToken);
            await stream.WriteAsync(frame.AsMemory(^1..), cancellationToken);
        }

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }

    private sealed class LateReader(Socket socket, Task mayRead) : NetworkStream(socket, ownsSocket: true)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            await mayRead;
            return await base.ReadAsync(buffer, cancellationToken);
        }
    }
}
