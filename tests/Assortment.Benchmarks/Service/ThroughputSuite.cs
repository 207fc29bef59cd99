using Assortment.Benchmarks.Harness;
using Assortment.Client;
using Assortment.Server;
using Assortment.Solver.Model;
using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Benchmarks.Service;

/// <summary>Much work at once.</summary>
internal static class ThroughputSuite
{
    public static async Task ManyStoresAsync(Scorecard scorecard)
    {
        var stores = Stores.Iowa();
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        using var client = new AssortmentClient(server.Address);
        await using var echo = await EchoServer.StartAsync(
            await Task.WhenAll(stores.Select(store => client.SolveAsync(store).Proven())));

        var times = await Timing.MediansAsync(
            10,
            () => SolveAllAsync(client, stores, concurrency: stores.Count),
            () => Task.WhenAll(stores.Select(store => echo.Client.SolveAsync(new() { Store = store }).ResponseAsync)));
        scorecard.AtLeast(
            "40 Iowa stores through `SolveManyAsync`, throughput against the echo's",
            Show.Against(times[0], times[1]),
            times[1] / times[0],
            0.5);
    }

    /// <summary>Stores of 30,000 SKUs, made of real categories, against a standalone server.</summary>
    public static async Task ChainAsync(Scorecard scorecard)
    {
        var categories = Stores.Iowa().SelectMany(store => store.Categories).ToList();
        var store = new Store { Id = "large", Parameters = new() { KeepingCost = 10 } };
        for (var (index, skus) = (0, 0); skus < 30_000; index++)
        {
            store.Categories.Add(new Category($"category{index}", categories[index % categories.Count].Skus));
            skus += store.Categories[index].Skus.Count;
        }

        using var server = await ServerProcess.StartAsync();
        using var client = new AssortmentClient(server.Address);
        await SolveAllAsync(client, Enumerable.Repeat(store, 100), concurrency: 4);
        var before = server.Usage().Cpu;
        var seconds = await Timing.OfAsync(() => SolveAllAsync(client, Enumerable.Repeat(store, 2000), concurrency: 4));
        var (bytes, cpu) = server.Usage();
        scorecard.Note(
            "2,000 stores of 30,000 SKUs, four at a time",
            $"{Show.Time(seconds)}; the server used {Show.Time((cpu - before).TotalSeconds)} of processor time "
                + $"and {Show.Megabytes(bytes)}",
            $"{Show.Number(2000 / seconds)} stores a second");
    }

    public static async Task ThreadsAsync(Scorecard scorecard)
    {
        await using var oneThread = await AssortmentServer.StartEmbeddedAsync(new() { SolverThreads = 1 });
        await using var twoThreads = await AssortmentServer.StartEmbeddedAsync(new() { SolverThreads = 2 });
        using AssortmentClient one = new(oneThread.Address), two = new(twoThreads.Address);

        async Task<(string Measured, double Ratio)> CompareAsync(IEnumerable<CategoryProblem> categories, Method method)
        {
            var (store, options) = (Stores.Of(categories), new SolveOptions { Method = method });
            var times = await Timing.MediansAsync(
                4, () => two.SolveAsync(store, options).Proven(), () => one.SolveAsync(store, options).Proven());
            return (Show.Against(times[0], times[1]), times[1] / times[0]);
        }

        var large = Enumerable.Range(0, 60).Select(seed =>
            Families.Hard["margin falling with volume"](1000, seed) with { Parameters = new(1, 10, 0.5) });
        var (measured, ratio) = await CompareAsync(large, Method.Auto);
        scorecard.AtLeast("60 hard categories of 1,000 SKUs, 2 solver threads against 1", measured, ratio, 1.7);

        var small = Enumerable.Range(0, 100).Select(seed => Families.Hard["equal negative margins"](90, seed)).ToList();
        (measured, ratio) = await CompareAsync(small, Method.CpSat);
        scorecard.AtLeast("100 of 90 SKUs by `CpSat`", measured, ratio, 1.7);
        (measured, ratio) = await CompareAsync(small, Method.Auto);
        scorecard.Note("The same by `Auto`, which settles most on the request's thread", measured, Show.Ratio(ratio));
    }

    private static async Task SolveAllAsync(AssortmentClient client, IEnumerable<Store> stores, int concurrency)
    {
        await foreach (var outcome in client.SolveManyAsync(stores, new() { MaxConcurrency = concurrency }))
        {
            if (outcome.Response?.Summary.Status != SolveStatus.Optimal)
            {
                throw new InvalidOperationException("A store was not proven optimal.", outcome.Error);
            }
        }
    }
}
