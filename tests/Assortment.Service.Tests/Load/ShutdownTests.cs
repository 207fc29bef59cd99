using Grpc.Core;
using Grpc.Health.V1;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Assortment.Service.Tests.Load;

public sealed class ShutdownTests
{
    [Fact]
    public async Task In_the_grace_period_health_is_not_serving_new_calls_are_refused_and_running_ones_finish()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { ShutdownGraceSeconds = 600 });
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
        server.Solver.Release("a");
        Assert.Equal(SolveStatus.Optimal, (await running.Soon()).Summary.Status);
        await stopping.Soon();
    }

    [Fact]
    public async Task After_the_grace_period_running_and_waiting_calls_end_unavailable()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { ShutdownGraceSeconds = 0.1 });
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

        Assert.Equal(0, server.Solver.Running);
    }
}
