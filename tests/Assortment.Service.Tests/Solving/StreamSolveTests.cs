using Event = Assortment.V1.StreamSolveResponse.EventOneofCase;

namespace Assortment.Service.Tests.Solving;

public sealed class StreamSolveTests
{
    [Fact]
    public async Task Each_category_has_progress_then_one_result_and_the_summary_comes_last()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("s", Stores.FourSkus("a"), Stores.Brief("b"), new Category("empty"));

        var events = await server.Client.StreamSolveAsync(store).AllSoon();

        Assert.All(store.Categories, category =>
        {
            var own =
                events.Where(each => (each.Progress?.CategoryId ?? each.Result?.CategoryId) == category.Id).ToList();
            Assert.Equal(Event.Result, own[^1].EventCase);
            Assert.Equal([Event.Progress], own[..^1].Select(each => each.EventCase).Distinct());
        });
        Assert.Same(events[^1], Assert.Single(events, each => each.EventCase == Event.Summary));
        Assert.Equal((await server.Client.SolveAsync(store)).Summary, events[^1].Summary);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_slow_category_holds_up_no_other_result(int threads)
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { SolverThreads = threads });
        var store = new Store("", Stores.Held("slow"), Stores.Brief("brief"), Stores.FourSkus());
        await using var events = server.Client.StreamSolveAsync(store).GetAsyncEnumerator();
        async Task<string> NextResultAsync() =>
            (await events.NextAsync(each => each.Result is not null)).Result.CategoryId;

        Assert.Equivalent(new[] { "brief", "four" }, new[] { await NextResultAsync(), await NextResultAsync() });
        server.Solver.Release("slow");
        Assert.Equal("slow", await NextResultAsync());
    }

    [Fact]
    public async Task Progress_is_live_throttled_and_never_goes_back()
    {
        await using var server = await TestServer.StartAsync();
        server.Solver.ProgressAtStep =
            step => step % 2 == 0 ? new(step / 1e3, 1e3 - step / 1e3, null) : new(-1, 2e3, null);
        await using var events = server.Client.StreamSolveAsync(Stores.AllHeld("slow")).GetAsyncEnumerator();

        List<CategoryProgress> seen = [];
        while (seen.Count < 5)
        {
            seen.Add((await events.NextAsync(each => each.Progress.HasObjective)).Progress);
        }

        Assert.True(seen[^1].Objective > seen[0].Objective);
        Assert.All(seen.Zip(seen.Skip(1)), pair =>
        {
            var (earlier, later) = pair;
            Assert.True(
                later.Objective >= earlier.Objective && later.Bound <= earlier.Bound && later.Gap <= earlier.Gap);
            Assert.True(later.Gap > 0);
            Assert.True((later.Elapsed - earlier.Elapsed).ToTimeSpan() >= TimeSpan.FromMilliseconds(99));
        });
    }

    [Fact]
    public async Task The_progress_of_a_real_search_closes_in_on_its_result()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Stores.From(Families.Shelf(2000, seed: 1), "shelf"));

        var events = await server.Client.StreamSolveAsync(store, Stores.Within(2)).AllSoon();

        var (progress, result) = (events[..^2].ConvertAll(each => each.Progress), events[^2].Result);
        List<double> objectives = [.. progress.Where(each => each.HasObjective).Select(each => each.Objective)];
        List<double> bounds = [.. progress.Where(each => each.HasBound).Select(each => each.Bound)];
        objectives.AddRange(result.HasList ? [result.Metrics.Objective] : []);
        Assert.NotEmpty(bounds);
        double[] rising = [.. objectives, result.Bound, .. Enumerable.Reverse(bounds)];
        Assert.All(rising.Zip(rising.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-6, $"{pair}"));
    }

    [Fact]
    public async Task A_solver_that_reports_nothing_still_has_a_heartbeat()
    {
        await using var server = await TestServer.StartAsync();
        await using var events = server.Client.StreamSolveAsync(Stores.AllHeld("slow")).GetAsyncEnumerator();

        var first = (await events.NextAsync(_ => true)).Progress;
        var second = (await events.NextAsync(_ => true)).Progress;

        Assert.Equal(new CategoryProgress { CategoryId = "slow", Elapsed = second.Elapsed }, second);
        Assert.True(second.Elapsed.ToTimeSpan() > first.Elapsed.ToTimeSpan());
    }

    [Fact]
    public async Task A_reader_that_comes_late_holds_no_solver_and_loses_no_result()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Enumerable.Range(0, 400).Select(seed => Stores.Plausible($"c{seed}", 100, seed)));
        await using var events = server.Client.StreamSolveAsync(store).GetAsyncEnumerator();

        await events.NextAsync(_ => true);
        await Wait.UntilAsync(() => server.Solver is { SolveCount: 400, Running: 0 } && server.WaitingSolves == 0);

        List<string> answered = [];
        while ((await events.NextAsync(each => each.Progress is null)).Result is { } result)
        {
            answered.Add(result.CategoryId);
        }

        Assert.Equal(store.Categories.Select(category => category.Id).Order(), answered.Order());
    }
}
