using Assortment.Server;
using Assortment.Server.Memory;
using Google.Protobuf;
using Grpc.Health.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Service.Tests.Load;

public sealed class MemoryBudgetTests
{
    private const string Setting = "Assortment:MemoryBudgetMegabytes";

    private static readonly ServerSettings Tight = TestServer.Defaults with { MemoryBudgetMegabytes = 20 };
    private static readonly SolveOptions PaperMilp = new() { Method = Method.PaperMilp };

    [Fact]
    public async Task A_store_that_fits_by_one_method_and_never_by_another_is_told_the_setting()
    {
        await using var server = await TestServer.StartAsync(Tight);
        var store = new Store("", Stores.Plausible("wide", 2000));

        var refusal = await server.Client.SolveAsync(store, PaperMilp).RefusedAsync();

        Assert.Matches($@"needs an estimated \d+ MB .* at most 20 MB are allowed by .*{Setting}", refusal.Message);
        Assert.Equal((ErrorReasons.OverMemoryBudget, Setting), (refusal.Reason, refusal.Setting));
        Assert.Equal(0, server.Solver.SolveCount);
        Assert.Equal(SolveStatus.Optimal, (await server.Client.SolveAsync(store)).Summary.Status);
        await server.IdleAsync();
    }

    [Fact]
    public async Task Rules_count_by_their_rows_and_a_share_for_each_brand_is_small()
    {
        await using var server = await TestServer.StartAsync(Tight);
        var category = Stores.Plausible("wide", 1000);
        foreach (var (index, sku) in category.Skus.Index())
        {
            sku.Brand = $"{index / 2}";
        }

        category.Rules.Add(new Rule { Id = "share", Limit = new() { MaxShare = 0.5, PerBrand = true } });
        Assert.Equal(SolveStatus.Optimal, (await server.Client.SolveAsync(new("", category))).Summary.Status);

        category.Rules.Add(Enumerable.Range(0, 100).Select(id => new Rule { Id = $"{id}", Limit = new() { Min = 1 } }));
        Assert.Equal(Setting, (await server.Client.SolveAsync(new("", category)).RefusedAsync()).Setting);
    }

    [Fact]
    public async Task What_must_wait_is_pushed_back_until_there_is_room_while_health_and_small_calls_answer()
    {
        await using var server = await TestServer.StartAsync(Tight);
        using var withoutRetries = new AssortmentClient(server.Channel.CreateCallInvoker());
        var first = withoutRetries.SolveAsync(new("", MostOfTheBudget("a")), PaperMilp);
        await server.Solver.StartedAsync(1);

        var failure = await withoutRetries.SolveAsync(new("", MostOfTheBudget("a")), PaperMilp)
            .FailsWithAsync(StatusCode.ResourceExhausted);

        Assert.Equal((ErrorReasons.ServerFull, Setting), (failure.Reason, failure.Setting));
        Assert.InRange(failure.RetryAfter.GetValueOrDefault().TotalMilliseconds, 250, 750);
        await new Health.HealthClient(server.Channel).CheckAsync(new());
        await withoutRetries.SolveAsync(Stores.Small());
        server.Solver.Release("a");
        await first.Soon();
        await server.IdleAsync();
        await withoutRetries.SolveAsync(new("", MostOfTheBudget("a")), PaperMilp).Soon();
    }

    [Fact]
    public async Task Categories_that_do_not_fit_side_by_side_are_solved_in_turn()
    {
        await using var server = await TestServer.StartAsync(Tight);

        var call = server.Client.SolveAsync(new("", MostOfTheBudget("a"), MostOfTheBudget("b")), PaperMilp);

        await Wait.UntilAsync(() => server.Solver.Running == 1 && server.WaitingSolves == 1);
        server.Solver.Release("a");
        server.Solver.Release("b");
        Assert.Equal(SolveStatus.Optimal, (await call.Soon()).Summary.Status);
    }

    [Fact]
    public async Task Unknown_fields_are_dropped_and_cost_only_their_bytes()
    {
        await using var server = await TestServer.StartAsync(Tight);
        byte[] emptyGroup = [0x7B, 0x7C];
        byte[] sku = [.. new Sku("a", 1, 5).ToByteArray(), .. RawCalls.Repeated(emptyGroup, 1_000_000)];
        byte[] category = [.. new Category("c").ToByteArray(), .. RawCalls.Nested(sku, Category.SkusFieldNumber)];

        var answer = await RawCalls.SolveAsync(server.Address, RawCalls.Nested(category, 1, 2), isCompressed: true);

        Assert.Equal((StatusCode.OK, ""), answer);
    }

    [Theory]
    [InlineData("tags", "Solve", 1, 2, 2, 8)]
    [InlineData("a selector's ids", "Solve", 1, 2, 4, 2, 1, 1)]
    [InlineData("delistings", "Evaluate", 2)]
    [InlineData("axes", "Sweep", 3)]
    public async Task A_flood_that_no_other_limit_counts_is_refused_before_it_is_parsed(
        string parts, string call, params int[] path)
    {
        await using var server = await TestServer.StartAsync(Tight);

        // Parsing would stumble over the store's id, which is not UTF-8.
        var flood = RawCalls.Repeated(RawCalls.Nested([], path[^1]), 200_000);
        byte[] message = [.. RawCalls.Nested([0xFF], 1, 1), .. RawCalls.Nested(flood, path[..^1])];
        var (status, text) = await RawCalls.SolveAsync(
            server.Address, message, isCompressed: true, $"{AssortmentService.Descriptor.FullName}/{call}");

        Assert.True(status == StatusCode.InvalidArgument && text.EndsWith(Setting, StringComparison.Ordinal), parts);
    }

    [Fact]
    public async Task An_upload_counts_from_its_prefix_and_again_before_it_is_unpacked()
    {
        await using var server = await TestServer.StartAsync(Tight);
        using var onlyPrefix = new ByteArrayContent([0, 2, 0, 0, 0]);

        var (_, announced) = await RawCalls.PostAsync($"{server.Address}/{RawCalls.Solve}", onlyPrefix);
        var (_, packed) = await RawCalls.SolveAsync(server.Address, new byte[21_000_000], isCompressed: true);

        Assert.All([announced, packed], message => Assert.EndsWith(Setting, message));
    }

    [Fact]
    public async Task The_default_follows_the_limit_of_the_process()
    {
        using var server = new ServerProcess(["--help"], new() { ["DOTNET_GCHeapHardLimit"] = "0x40000000" });

        await server.ExitAsync();

        Assert.Matches(@"MemoryBudgetMegabytes +858\n", server.Output);
    }

    [Fact]
    public async Task Garbage_is_reclaimed_first_and_only_a_call_that_outgrows_the_budget_is_ended()
    {
        var (process, solver) = (new ScriptedMemory(), new GatedSolver());
        await using var server = new ConfiguredServer($"--{Setting}=100");
        server.Builder.Services.AddSingleton<ProcessMemory>(process);
        using var client = new AssortmentClient((await server.StartAsync(solver)).Address());
        var call = client.SolveAsync(Stores.AllHeld("a"));
        await solver.StartedAsync(1);

        process.Garbage = 500;
        await Wait.UntilAsync(() => process.Garbage == 0);
        solver.Release("a");
        Assert.Equal(SolveStatus.Optimal, (await call.Soon()).Summary.Status);

        process.Live = () => solver.Running * 500;
        Assert.Equal(Setting, (await client.SolveAsync(Stores.AllHeld("b")).RefusedAsync()).Setting);
        await Wait.UntilAsync(() => server.Log.Contains("ending the largest call"));
    }

    [Fact]
    public void A_call_that_has_shared_the_server_is_told_to_retry_and_not_that_it_can_never_fit()
    {
        var budget = new MemoryBudget(new ServerSettings());
        using var shared = budget.Open();
        budget.Open().Dispose();

        budget.RevokeLargest();

        Assert.Equal(StatusCode.ResourceExhausted, shared.Revocation!.ToException().StatusCode);
    }

    [Fact]
    public async Task A_large_calls_garbage_is_reclaimed_before_the_next_needs_its_room()
    {
        var (process, solver) = (new ScriptedMemory(), new GatedSolver());
        await using var server = new ConfiguredServer($"--{Setting}=20");
        server.Builder.Services.AddSingleton<ProcessMemory>(process);
        using var client = new AssortmentClient((await server.StartAsync(solver)).Address());
        solver.Release("first");
        await client.SolveAsync(new("", MostOfTheBudget("first")), PaperMilp);

        // Within the budget and the process's own 180 MB, but not once the second call has its share.
        process.Garbage = 195;
        var second = client.SolveAsync(new("", MostOfTheBudget("second")), PaperMilp);

        await Wait.UntilAsync(() => process.Garbage == 0);
        solver.Release("second");
        Assert.Equal(SolveStatus.Optimal, (await second.Soon()).Summary.Status);
    }

    [Theory]
    [InlineData(true, StatusCode.ResourceExhausted)]
    [InlineData(false, StatusCode.InvalidArgument)]
    public async Task Running_out_of_memory_all_the_same_is_pushed_back_if_another_call_may_be_to_blame(
        bool isShared, StatusCode expected)
    {
        var budget = new MemoryBudget(new ServerSettings());
        using var other = isShared ? budget.Open() : null;
        await using var server = new ConfiguredServer();
        server.Builder.Services.AddSingleton(budget);
        await server.StartAsync(new FailingSolver(new InsufficientMemoryException()));
        var request = new SolveRequest { Store = Stores.Small(), Options = PaperMilp };

        var (status, text) = await RawCalls.SolveAsync(server.Address(), request.ToByteArray());

        Assert.Equal(expected, status);
        Assert.Contains(Setting, text);
    }

    /// <summary>By the paper's MILP. Its further SKUs never sell, so once released it is solved at once.</summary>
    private static Category MostOfTheBudget(string id)
    {
        var category = Stores.Held(id);
        category.Skus.Add(Enumerable.Range(0, 400).Select(index => new Sku($"{index}", 0, 0)));
        return category;
    }

    /// <summary>In megabytes.</summary>
    private sealed class ScriptedMemory : ProcessMemory
    {
        public Func<int> Live { get; set; } = () => 0;

        public int Garbage { get; set; }

        public override long ResidentBytes() => (Live() + Garbage) * MemoryBudget.Megabyte;

        public override void Reclaim()
        {
            base.Reclaim();
            Garbage = 0;
        }
    }
}
