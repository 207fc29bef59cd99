using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Assortment.Service.Tests.Replicas;

public sealed class DeadlineTests
{
    [Theory]
    [InlineData(StatusCode.Cancelled, true, StatusCode.DeadlineExceeded)]
    [InlineData(StatusCode.Unavailable, true, StatusCode.DeadlineExceeded)]
    [InlineData(StatusCode.Unauthenticated, true, StatusCode.Unauthenticated)]
    [InlineData(StatusCode.Cancelled, false, StatusCode.Cancelled)]
    [InlineData(StatusCode.Unavailable, false, StatusCode.Unavailable)]
    public async Task Only_a_cut_at_the_deadline_is_renamed(StatusCode cut, bool atDeadline, StatusCode expected)
    {
        await using var server = await TestServer.StartAsync();
        using var client = new AssortmentClient(server.Channel.Intercept(new Cutting(cut)));
        var timeout = atDeadline ? TimeSpan.FromTicks(1) : TimeSpan.FromHours(1);

        await client.WithTimeout(timeout).SolveAsync(Stores.Small()).FailsWithAsync(expected);
    }

    [Fact]
    public async Task Whichever_timer_wins_the_race_the_deadline_is_reported()
    {
        var service = new ScriptedSolve((_, _, call) => Task.Delay(Timeout.Infinite, call.CancellationToken));
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());

        var outcomes = await client.WithTimeout(TimeSpan.FromMilliseconds(30))
            .SolveManyAsync(ScriptedSolve.Numbered(400), new() { MaxConcurrency = 20 })
            .EachSoon();

        Assert.Equal(400, outcomes.Count(outcome => outcome.Error?.StatusCode == StatusCode.DeadlineExceeded));
    }

    [Fact]
    public async Task A_pause_before_another_try_ends_at_the_deadline()
    {
        var service = new ScriptedSolve(async (_, _, call) =>
        {
            await call.WriteResponseHeadersAsync([]);
            await ScriptedSolve.Fail(StatusCode.ResourceExhausted, pushback: 3_600_000);
        });
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.Single());

        var outcomes = await client.WithTimeout(TimeSpan.FromSeconds(1)).SolveManyAsync([Stores.Small()]).AllSoon();

        Assert.Equal(StatusCode.DeadlineExceeded, Assert.Single(outcomes).Error?.StatusCode);
    }

    private sealed class Cutting(StatusCode status) : Interceptor
    {
        public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
            TRequest request,
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
        {
            var cut = new RpcException(new(status, ""));
            var headers = Task.FromResult(Metadata.Empty);
            return new(Task.FromException<TResponse>(cut), headers, () => cut.Status, () => [], () => { });
        }
    }
}
