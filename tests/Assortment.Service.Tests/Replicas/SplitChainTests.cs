using Grpc.Core;

namespace Assortment.Service.Tests.Replicas;

public sealed class SplitChainTests
{
    [Theory]
    [InlineData("MaxMessageBytes")]
    [InlineData("MaxCategories")]
    [InlineData("the SDK's own limit")]
    public async Task A_chain_too_large_for_one_message_goes_to_all_replicas_and_has_the_same_answer(string limit)
    {
        var request = ChainRequests.Varied(storeCount: 6, categoryCount: 8);
        await using var roomy = await TestServer.StartAsync();
        using var whole = roomy.Stub.SolveChain(request);
        var summary = (await whole.ResponseStream.ReadAllAsync().AllSoon())[^1].Summary;
        var expected = await roomy.Client.SolveChainAsync(request);
        var settings = limit switch
        {
            "MaxMessageBytes" => TestServer.Defaults with { MaxMessageBytes = request.CalculateSize() / 2 },
            "MaxCategories" => TestServer.Defaults with { MaxCategories = 10 },
            _ => TestServer.Defaults,
        };
        request.Stores[0].Categories[0].Skus[0].Name = settings == TestServer.Defaults ? new('x', 17 << 20) : "";
        await using var first = await TestServer.StartAsync(settings);
        await using var second = await TestServer.StartAsync(settings);
        using var client = new AssortmentClient([first.Address, second.Address]);

        // A replica gets its turns only once the client has connected to it.
        await Wait.UntilAsync(async () =>
            await client.SolveAsync(Stores.Small()) is not null
                && first.Solver.SolveCount * second.Solver.SolveCount > 0);
        var before = (First: first.Solver.SolveCount, Second: second.Solver.SolveCount);

        var actual = await client.SolveChainAsync(request).Soon();

        ChainRequests.AssertSame(expected, actual);
        Assert.Equal(summary, actual.Summary);
        Assert.True(first.Solver.SolveCount > before.First && second.Solver.SolveCount > before.Second);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(8)]
    public async Task When_a_replica_goes_each_category_is_still_answered_exactly_once(int maxSkus)
    {
        var settings = TestServer.Defaults with { MaxSkus = maxSkus };
        await using var first = await TestServer.StartAsync(settings);
        await using var second = await TestServer.StartAsync(settings);
        using var client = new AssortmentClient([first.Address, second.Address]);
        var request = ChainRequests.TwoStores(Stores.FourSkus("easy"), Stores.Held("hard"));
        await using var stream = client.StreamSolveChainAsync(request).GetAsyncEnumerator();
        List<SolveChainResponse> events = [await stream.NextAsync(each => each.Result is not null)];
        await Wait.UntilAsync(() => first.Solver.Running + second.Solver.Running > 0);

        var (doomed, survivor) = first.Solver.Running > 0 ? (first, second) : (second, first);
        survivor.Solver.Release("hard");
        await doomed.StopAsync();
        events.Add(await stream.NextAsync(each => each.Progress is null));
        var summary = (await stream.NextAsync(each => each.Progress is null)).Summary;

        Assert.False(await stream.MoveNextAsync());
        Assert.Equal(["easy", "hard"], events.Select(each => each.Result.CategoryId));
        Assert.Equal((await survivor.Client.SolveChainAsync(request)).Summary, summary);
    }

    [Fact]
    public async Task An_evaluation_waits_for_a_full_server_beyond_the_attempts_of_gRPC()
    {
        var service = new FullAtFirst();
        await using var server = await ScriptedServer.StartAsync(service);
        using var client = new AssortmentClient(server.Urls.First());

        await client.EvaluateAsync(Stores.Small(), []).Soon();

        Assert.Equal(12, service.Attempts);
    }

    private sealed class FullAtFirst : AssortmentService.AssortmentServiceBase
    {
        public int Attempts { get; private set; }

        public override async Task<EvaluateResponse> Evaluate(EvaluateRequest request, ServerCallContext context)
        {
            if (++Attempts < 12)
            {
                await ScriptedSolve.Fail(StatusCode.ResourceExhausted, pushback: 1);
            }

            return new();
        }
    }
}
