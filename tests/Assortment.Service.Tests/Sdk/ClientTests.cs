using System.Net;
using System.Net.Sockets;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Service.Tests.Sdk;

public sealed class ClientTests
{
    [Fact]
    public async Task With_progress_the_results_still_come_in_the_order_of_the_store()
    {
        await using var server = await TestServer.StartAsync();
        var progress = new Reported(update =>
        {
            if (update.CategoryId == "second")
            {
                server.Solver.Release("first");
            }
        });

        var store = new Store("s", Stores.Held("first"), Stores.FourSkus("second"));
        var response = await server.Client.SolveAsync(store, progress: progress).Soon();

        Assert.Equal(["first", "second"], response.Categories.Select(result => result.CategoryId));
        Assert.Equal(2 * 84.4, response.Summary.Metrics.Objective, 1e-9);
    }

    [Fact]
    public async Task A_stream_that_ends_without_its_summary_is_an_error()
    {
        await using var server = await ScriptedServer.StartAsync(new ForgetsTheSummary());
        using var client = new AssortmentClient(server.Urls.Single());

        await client.StreamSolveAsync(Stores.Small()).AllSoon().FailsWithAsync(StatusCode.DataLoss);
        await client.SolveAsync(Stores.Small(), progress: new Reported(_ => { })).FailsWithAsync(StatusCode.DataLoss);
    }

    [Fact]
    public async Task A_server_that_is_not_there_is_unavailable()
    {
        // Bound but not listening, so that nobody else can take the port.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var client = new AssortmentClient($"http://{socket.LocalEndPoint}");

        var failure = await client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);

        Assert.StartsWith("The server cannot be reached: ", failure.Message);
    }

    [Theory]
    [InlineData("localhost:50051")]
    [InlineData("/var/run/server")]
    [InlineData("")]
    public void An_address_that_is_no_URL_is_refused_with_an_example(string address)
    {
        var failure = Assert.Throws<ArgumentException>(() => new AssortmentClient(address));

        Assert.StartsWith($"'{address}' is not a server address such as http://localhost:50051.", failure.Message);
    }

    [Fact]
    public async Task A_client_disposes_only_the_channel_that_it_opened()
    {
        await using var server = await TestServer.StartAsync();

        new AssortmentClient(server.Channel.CreateCallInvoker()).Dispose();
        server.Client.WithTimeout(TimeSpan.MaxValue).Dispose();

        Assert.Single((await server.Stub.SolveAsync(new() { Store = Stores.Small() })).Categories);
        Assert.Single((await server.Client.WithTimeout(TimeSpan.MaxValue).SolveAsync(Stores.Small())).Categories);
        server.Client.Dispose();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => server.Client.SolveAsync(Stores.Small()));
    }

    [Fact]
    public async Task Dependency_injection_gives_one_shared_client()
    {
        await using var server = await TestServer.StartAsync();
        await using var services = new ServiceCollection().AddAssortmentClient(server.Address).BuildServiceProvider();

        var client = services.GetRequiredService<AssortmentClient>();

        Assert.Same(client, services.GetRequiredService<AssortmentClient>());
        Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small())).Summary.Status);
    }

    private sealed class Reported(Action<CategoryProgress> report) : IProgress<CategoryProgress>
    {
        public void Report(CategoryProgress value) => report(value);
    }

    private sealed class ForgetsTheSummary : AssortmentService.AssortmentServiceBase
    {
        public override Task StreamSolve(
            StreamSolveRequest request,
            IServerStreamWriter<StreamSolveResponse> responseStream,
            ServerCallContext context) =>
            responseStream.WriteAsync(new() { Result = new() { CategoryId = "four" } });
    }
}
