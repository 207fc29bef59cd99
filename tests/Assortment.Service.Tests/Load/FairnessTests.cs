using Grpc.Health.V1;

namespace Assortment.Service.Tests.Load;

public sealed class FairnessTests
{
    [Fact]
    public async Task Small_solves_and_health_checks_answer_while_every_solver_thread_is_held()
    {
        await using var server = await TestServer.StartAsync();
        var tooLargeForExpress = Stores.Brief("medium");
        tooLargeForExpress.Skus.Add(Stores.Plausible("", 2500).Skus.Skip(5));
        var busy =
            server.Client.SolveAsync(Stores.AllHeld([.. Enumerable.Range(0, 2000).Select(index => $"c{index}")]));
        await server.Solver.StartedAsync(2);

        var small = await server.Client.SolveAsync(new("", Stores.FourSkus(), Stores.Brief("brief"))).Soon();
        var medium = await server.Client.SolveAsync(new("", tooLargeForExpress)).Soon();
        var health = await new Health.HealthClient(server.Channel).CheckAsync(new());

        Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (small.Summary.Status, medium.Summary.Status));
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.False(busy.IsCompleted);
    }

    [Fact]
    public async Task Small_solves_answer_while_big_sweeps_run_on_the_thread_pool()
    {
        await using var server = await TestServer.StartAsync();
        using var cancellation = new CancellationTokenSource();
        var grid = Stores.Grid(new("", Stores.Plausible("wide", 200)), 100);
        var sweeps = Enumerable.Range(0, 4)
            .Select(_ => server.Client.SweepAsync(grid, cancellation.Token).CountAsync().AsTask())
            .ToList();
        await Wait.UntilAsync(() => server.CallCount == 4);

        var small = await server.Client.SolveAsync(Stores.Small()).Soon();

        Assert.Equal(SolveStatus.Optimal, small.Summary.Status);
        Assert.DoesNotContain(sweeps, sweep => sweep.IsCompleted);
        await cancellation.CancelAsync();
        await server.IdleAsync();
    }

    [Fact]
    public async Task Long_solves_are_bounded_across_calls_and_a_free_thread_goes_to_the_call_that_has_none()
    {
        await using var server = await TestServer.StartAsync();
        _ = server.Client.SolveAsync(Stores.AllHeld("a1", "a2", "a3", "a4"));
        await server.Solver.StartedAsync(2);
        _ = server.Client.SolveAsync(Stores.AllHeld("b1"));

        // Once both short lanes have given up on it, only a solver thread can take it.
        await Wait.UntilAsync(
            () => server.Solver.TimeOuts.Count(name => name == "b1") == 2 && server.WaitingSolves == 3);
        Assert.Equal(2, server.Solver.LongSolves.Count);
        server.Solver.Release(server.Solver.LongSolves.First());

        await server.Solver.StartedAsync(3);
        Assert.Equal("b1", server.Solver.LongSolves.Last());
    }

    [Fact]
    public async Task A_solve_that_outlasts_the_short_lanes_is_still_proven_in_the_long_one()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { SolverThreads = 1 });
        _ = server.Client.SolveAsync(Stores.AllHeld("first"));
        await server.Solver.StartedAsync(1);
        var second = server.Client.SolveAsync(Stores.AllHeld("second"));
        await Wait.UntilAsync(() => server.Solver.TimeOuts.Count == 2);

        server.Solver.Release("second");
        server.Solver.Release("first");

        Assert.Equal(SolveStatus.Optimal, (await second.Soon()).Summary.Status);
        Assert.Equal(["first", "second"], server.Solver.LongSolves);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.01)]
    [InlineData(1)]
    public async Task A_solve_that_never_gets_a_solver_thread_returns_a_list_at_its_time_limit(double seconds)
    {
        await using var server = await TestServer.StartAsync();
        _ = server.Client.SolveAsync(Stores.AllHeld("a", "b"));
        await server.Solver.StartedAsync(2);

        var options =
            new SolveOptions { TimeLimit = new() { Seconds = (long)seconds, Nanos = (int)(seconds % 1 * 1e9) } };
        var response = await server.Client.SolveAsync(Stores.AllHeld("waiting"), options).Soon();

        Assert.Equal((SolveStatus.Feasible, 3), (response.Summary.Status, response.Summary.Metrics.KeptCount));
        Assert.Equal(2, server.Solver.LongSolves.Count);
    }
}
