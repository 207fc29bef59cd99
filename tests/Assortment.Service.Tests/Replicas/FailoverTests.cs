using System.Collections.Concurrent;

namespace Assortment.Service.Tests.Replicas;

/// <summary>Two real server processes, of which one is killed.</summary>
public sealed class FailoverTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_of_a_thousand_stores_is_answered_exactly_once(bool behindNginx)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using ServerProcess doomed = new([]), survivor = new([]);
        string[] addresses = [await doomed.AddressAsync(), await survivor.AddressAsync()];
        using var nginx = behindNginx ? await Nginx.StartAsync(addresses[0], addresses[1]) : null;
        using var client = new AssortmentClient(nginx is null ? addresses : [nginx.Address]);

        // Every third store streams, so that both kinds of call are cut.
        var options = new SolveManyOptions
        {
            Progress = store => store.Categories[0].Skus.Count % 3 == 0 ? new Progress<CategoryProgress>() : null,
        };
        var outcomes = new ConcurrentQueue<StoreOutcome>();
        await CollectAsync().WaitAsync(Patience);

        Assert.Equal(Enumerable.Range(0, 1000), outcomes.Select(outcome => (int)outcome.Index).Order());
        Assert.All(outcomes, outcome =>
        {
            Assert.True(outcome.Succeeded, outcome.Error?.ToString());
            var result = Assert.Single(outcome.Response.Categories);
            Assert.Equal(($"c{outcome.Index}", SolveStatus.Optimal), (result.CategoryId, result.Status));
        });

        async Task CollectAsync()
        {
            await foreach (var outcome in client.SolveManyAsync(StoresAsync(), options))
            {
                outcomes.Enqueue(outcome);
            }
        }

        async IAsyncEnumerable<Store> StoresAsync()
        {
            for (var index = 0; index < 1000; index++)
            {
                // Frozen first, so that it dies with calls unanswered. It is idle then, and gets half of the next six
                // stores. If it held all the batch's calls, no further store would be asked for.
                if (index == 500)
                {
                    await Wait.UntilAsync(() => outcomes.Count == 500);
                    await doomed.SignalAsync("STOP");
                }
                else if (index == 506)
                {
                    await Wait.UntilAsync(() => outcomes.Count > 500);
                    await doomed.KillAsync();
                }

                yield return new($"s{index}", Stores.Plausible($"c{index}", 20 + index % 30, index));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_point_of_a_sweep_is_answered_exactly_once(bool behindNginx)
    {
        using var doomed = new ServerProcess([]);
        using var vacancy = new ClosedPort();
        string[] addresses = [await doomed.AddressAsync(), vacancy.Address];
        using var nginx = behindNginx ? await Nginx.StartAsync(addresses[0], addresses[1]) : null;
        using var client = new AssortmentClient(nginx is null ? addresses : [nginx.Address]);

        // Over 20 MB, far more than the connections can buffer, so that the server dies in mid-stream.
        var skus = Enumerable.Range(1, 40).Select(index => new Sku($"{index,250}", index, 1 + index % 3));
        var request = Stores.Grid(new("", new Category("long ids", skus)), 13);
        await using var points = client.SweepAsync(request).GetAsyncEnumerator();
        List<int> indexes = [(await points.NextAsync(_ => true)).Index];

        // The second replica comes only now, so it is known which one has the sweep.
        vacancy.Dispose();
        using var survivor = new ServerProcess(["--urls", vacancy.Address]);
        await survivor.AddressAsync();
        while (await points.MoveNextAsync().AsTask().Soon())
        {
            indexes.Add(points.Current.Index);
            if (indexes.Count == 100)
            {
                await doomed.KillAsync();
            }
        }

        Assert.Equal(Enumerable.Range(0, 13 * 13 * 13), indexes);
    }
}
