using Grpc.Core;

namespace Assortment.Service.Tests.Sdk;

public sealed class SweepResumptionTests
{
    private const int Total = 27;

    [Theory]
    [InlineData("unavailable")]
    [InlineData("reset")]
    [InlineData("early end")]
    [InlineData("pushback")]
    public async Task A_stream_that_keeps_breaking_gives_every_point_exactly_once(string fault)
    {
        var service = new Breaking(pointsPerCall: fault == "pushback" ? 2 : 9, fault);
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());
        var request = Stores.Grid(Stores.Small(), 3);

        var indexes = await client.SweepAsync(request).Select(point => service.Received = point.Index).AllSoon();

        Assert.Equal(Enumerable.Range(0, Total), indexes);
        Assert.Equal(fault == "pushback" ? 14 : 3, service.Calls);
        Assert.Equal(0, request.StartIndex);
    }

    [Theory]
    [InlineData("pushback", StatusCode.ResourceExhausted, 9)]
    [InlineData("too large", StatusCode.ResourceExhausted, 1)]
    [InlineData("bug", StatusCode.Internal, 1)]
    public async Task It_gives_up_when_attempts_bring_nothing_or_cannot_help(string fault, StatusCode status, int calls)
    {
        var service = new Breaking(pointsPerCall: 0, fault);
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());

        await client.SweepAsync(Stores.Grid(Stores.Small(), 3)).AllSoon().FailsWithAsync(status);

        Assert.Equal(calls, service.Calls);
    }

    [Fact]
    public async Task A_sweep_that_has_begun_waits_longer_than_it_would_for_a_wrong_address()
    {
        var service = new Breaking(pointsPerCall: 14, "unavailable") { IsAbsent = call => call is >= 2 and <= 4 };
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());

        var points = await client.SweepAsync(Stores.Grid(Stores.Small(), 3)).AllSoon();

        Assert.Equal((Total, 5), (points.Count, service.Calls));
    }

    [Fact]
    public async Task A_sweep_outlives_the_death_and_restart_of_its_server()
    {
        using var first = new ServerProcess([]);
        var address = await first.AddressAsync();
        using var client = new AssortmentClient(address);

        // Far more than the connection can buffer, so that the server dies in mid-stream.
        var skus = Enumerable.Range(1, 20).Select(index => new Sku($"{index,250}", index, 1 + index % 3));
        var request = Stores.Grid(new("", new Category("long ids", skus)), 12);
        await using var points = client.SweepAsync(request).GetAsyncEnumerator();
        await points.NextAsync(_ => true);
        await first.KillAsync();
        using var second = new ServerProcess(["--urls", address]);
        await second.AddressAsync();

        var count = 1;
        while (await points.MoveNextAsync().AsTask().Soon())
        {
            Assert.Equal(count++, points.Current.Index);
        }

        Assert.Equal(12 * 12 * 12, count);
    }

    private sealed class Breaking(int pointsPerCall, string fault) : AssortmentService.AssortmentServiceBase
    {
        public int Calls { get; private set; }

        public int Received { get; set; } = -1;

        /// <summary>By its number, whether a call is answered as by a proxy with no server behind it.</summary>
        public Func<int, bool> IsAbsent { get; init; } = _ => false;

        public override async Task Sweep(
            SweepRequest request, IServerStreamWriter<SweepResponse> responseStream, ServerCallContext context)
        {
            Calls++;
            if (IsAbsent(Calls))
            {
                context.GetHttpContext().Response.StatusCode = 502;
                await context.WriteResponseHeadersAsync([]);
                return;
            }

            var end = Math.Min(Total, request.StartIndex + pointsPerCall);
            for (var index = request.StartIndex; index < end; index++)
            {
                await responseStream.WriteAsync(new() { Index = index, Total = Total });
            }

            switch (fault)
            {
                case "reset":
                    // It would throw away what has not been read yet.
                    await Wait.UntilAsync(() => Received == end - 1);
                    context.GetHttpContext().Abort();
                    break;
                case "unavailable":
                    throw new RpcException(new(StatusCode.Unavailable, fault));
                case "pushback" or "too large":
                    var trailers = new Metadata { { "grpc-retry-pushback-ms", fault == "pushback" ? "1" : "-1" } };
                    throw new RpcException(new(StatusCode.ResourceExhausted, fault), trailers);
                case "bug":
                    throw new RpcException(new(StatusCode.Internal, fault));
            }
        }
    }
}
