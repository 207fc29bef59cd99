using Assortment.Benchmarks.Harness;
using Assortment.Benchmarks.Service;
using Assortment.Client;
using Assortment.TestKit;
using Assortment.V1;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Benchmarks.Solver;

/// <summary>Share rules, and requests with one hard part, against a standalone server.</summary>
internal static class ShareSuite
{
    /// <summary>Names the <c>Assortment.Server.dll</c> of release 0.1.0, to run beside this one.</summary>
    private const string ReleaseVariable = "ASSORTMENT_RELEASED_SERVER";

    private const double MostBytes = 300e6;

    private static readonly TimeSpan SamplingInterval = TimeSpan.FromMilliseconds(10);

    public static async Task RunAsync(Scorecard scorecard)
    {
        await MemoryAsync(scorecard, skus: 10_000, brands: 950);
        await MemoryAsync(scorecard, skus: 20_000, brands: 1900);

        using var server = await ServerProcess.StartAsync();
        using var client = new AssortmentClient(server.Address);
        await BesideReleaseAsync(scorecard, client, "fair-shares");
        await BesideReleaseAsync(scorecard, client, "shelf-and-shares");
        await HardPartsAsync(scorecard, client);
    }

    private static async Task MemoryAsync(Scorecard scorecard, int skus, int brands)
    {
        var problem = Families.Shares(skus, brands, seed: 0);
        var store = Stores.Of([problem]);
        foreach (var (message, sku) in store.Categories[0].Skus.Zip(problem.Skus))
        {
            message.Brand = sku.Brand;
        }

        var share = problem.Rules.OfType<Assortment.Solver.Model.LimitRule>().Single().MaxShare!.Value;
        store.Categories[0].Rules.Add(new Rule { Id = "shares", Limit = new() { PerBrand = true, MaxShare = share } });

        using var server = await ServerProcess.StartAsync();
        using var client = new AssortmentClient(server.Address);
        var idle = server.Usage().Bytes;
        var peak = idle;
        var solving = client.SolveAsync(store, Within(seconds: 5));
        while (!solving.IsCompleted)
        {
            await Task.Delay(SamplingInterval);
            peak = Math.Max(peak, server.Usage().Bytes);
        }

        var result = (await solving).Categories[0];
        scorecard.Check(
            $"{skus:N0} SKUs with a share for each of {brands:N0} brands, peak memory against idle",
            $"{Show.Megabytes(peak)} against {Show.Megabytes(idle)}; {result.Status} after "
                + $"{result.Stats.OrToolsSolves} runs of OR-Tools",
            $"+{Show.Megabytes(peak - idle)}",
            $"under {Show.Megabytes(MostBytes)}",
            peak - idle < MostBytes);
    }

    private static async Task BesideReleaseAsync(Scorecard scorecard, AssortmentClient client, string name)
    {
        var store = Read(name);
        var time = await Timing.OfAsync(() => client.SolveAsync(store).Proven());
        if (Environment.GetEnvironmentVariable(ReleaseVariable) is not { } assembly)
        {
            scorecard.Note($"`{name}.json`", Show.Time(time), $"not compared: {ReleaseVariable} is not set");
            return;
        }

        using var release = await ServerProcess.StartAsync(assembly);
        using var toRelease = new AssortmentClient(release.Address);
        var before = await Timing.OfAsync(() => toRelease.SolveAsync(store).Proven());
        scorecard.AtMost($"`{name}.json` against release 0.1.0", Show.Against(time, before), time / before, 1 / 3.0);
    }

    private static async Task HardPartsAsync(Scorecard scorecard, AssortmentClient client)
    {
        var explained = await client.ExplainAsync(Read("explain-price-points"), Within(seconds: 3)).SingleAsync();
        var proven = explained.Skus.Count(one => one.Status is SolveStatus.Optimal or SolveStatus.Infeasible);
        scorecard.Check(
            "`explain-price-points.json`, with a hard range, in 3 s",
            $"{explained.Skus.Count} reversals",
            $"{proven} proven",
            "all",
            proven == explained.Skus.Count);

        var conflicting = Read("slow-conflict");
        var time = await Timing.OfAsync(() => client.SolveAsync(conflicting, Within(seconds: 30)));
        scorecard.Check(
            "`slow-conflict.json`, hard to word", "a limit of 30 s", Show.Time(time), "under 1 s", time < 1);
    }

    private static SolveOptions Within(double seconds) =>
        new() { TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds)) };

    private static Store Read(string name) =>
        SolveRequest.Parser.ParseJson(File.ReadAllText(Repository.OutsideFile($"cases/{name}.json"))).Store;
}
