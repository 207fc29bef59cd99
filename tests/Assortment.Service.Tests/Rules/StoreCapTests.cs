namespace Assortment.Service.Tests.Rules;

public sealed class StoreCapTests
{
    [Fact]
    public async Task Solve_StreamSolve_and_Sweep_all_split_the_cap_for_the_most_profit()
    {
        await using var server = await TestServer.StartAsync();
        var store = Capped(5);
        var sweep = new SweepRequest { Store = store, Axes = { new Axis(Parameter.KeepingCost, [6]) } };
        var lists = BruteForce.AllowedLists(Tiny.FourSkus)
            .Select(keep => (Count: keep.Count(kept => kept), Profit: BruteForce.Profit(Tiny.FourSkus, keep)))
            .ToList();
        var best = lists.Max(a => lists.Where(b => a.Count + b.Count <= 5).Max(b => (double?)a.Profit + b.Profit));

        StoreSummary[] summaries =
        [
            (await server.Client.SolveAsync(store)).Summary,
            (await server.Client.SolveAsync(store, progress: new Progress<CategoryProgress>())).Summary,
            Assert.Single(await server.Client.SweepAsync(sweep).AllSoon()).Summary,
        ];

        Assert.All(summaries, summary =>
        {
            Assert.Equal((SolveStatus.Optimal, 5), (summary.Status, summary.Metrics.KeptCount));
            Assert.Equal(best.GetValueOrDefault(), summary.Metrics.Objective, 1e-9);
        });
    }

    [Fact]
    public async Task Progress_has_no_figures_while_the_shares_are_open()
    {
        await using var server = await TestServer.StartAsync();
        server.Solver.ProgressAtStep = _ => new(1000, 2000, null);
        var store = Stores.AllHeld("a", "b");
        store.MaxSkus = 5;
        await using var events = server.Client.StreamSolveAsync(store).GetAsyncEnumerator();

        var progress = (await events.NextAsync(each => each.Progress.Elapsed.Seconds >= 1)).Progress;

        Assert.False(progress.HasObjective || progress.HasBound || progress.HasGap);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public async Task A_cap_that_is_too_low_gives_the_smallest_that_works(int cap)
    {
        await using var server = await TestServer.StartAsync();

        var response = await server.Client.SolveAsync(Capped(cap), progress: new Progress<CategoryProgress>());

        Assert.Equal((SolveStatus.Infeasible, 4), (response.Summary.Status, response.Summary.SmallestMaxSkus));
        Assert.True(response.Summary.Conflict.MaxSkus);
        Assert.All(response.Categories, result => Assert.Equal(response.Summary.Conflict, result.Conflict));
    }

    [Fact]
    public async Task Evaluate_reports_a_broken_cap()
    {
        await using var server = await TestServer.StartAsync();

        var over = await server.Client.EvaluateAsync(Capped(7), []);
        var within = await server.Client.EvaluateAsync(Capped(7), [new("a", ["sku0"])]);

        Assert.Contains("8 SKUs", Assert.Single(over.Violations));
        Assert.Empty(within.Violations);
    }

    [Fact]
    public async Task The_analyses_by_category_refuse_a_cap_and_say_why()
    {
        await using var server = await TestServer.StartAsync();

        InvalidRequestException[] refusals =
        [
            await server.Client.ExplainAsync(Capped(5)).AllSoon().RefusedAsync(),
            await server.Client.TraceFrontierAsync(Capped(5)).AllSoon().RefusedAsync(),
            await server.Client.FindBreakpointsAsync(Capped(5), Parameter.KeepingCost, new()).AllSoon().RefusedAsync(),
        ];

        Assert.All(refusals, refusal => Assert.Matches("^store.max_skus: .* ties them together", refusal.Message));
    }

    private static Store Capped(int cap) => new("", Stores.FourSkus("a"), Stores.FourSkus("b")) { MaxSkus = cap };
}
