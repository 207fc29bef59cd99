using Assortment.Benchmarks.Harness;
using Assortment.Benchmarks.Service;
using Assortment.Client;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace Assortment.Benchmarks.Tool;

/// <summary>The wait for a first answer.</summary>
internal static class StartSuite
{
    private const int ServerStarts = 7;

    public static async Task RunAsync(Scorecard scorecard)
    {
        string[] tools = [await Published.ToolAsync(precompiled: true), await Published.ToolAsync(precompiled: false)];
        var times = await Timing.MediansAsync(
            20,
            [.. tools.Select<string, Func<Task>>(tool => () => Published.RunAsync([tool, "solve", Stores.SamplePath]))]);
        scorecard.Note(
            "`assortment solve` on the sample, as shipped against a plain build",
            Show.Against(times[0], times[1]),
            Show.Ratio(times[0] / times[1]));

        var (released, plain) =
            (await Published.ServerAsync(precompiled: true), await Published.ServerAsync(precompiled: false));
        var starts = new List<(Start Released, Start Plain)>();
        while (starts.Count < ServerStarts)
        {
            starts.Add((await StartAsync(released), await StartAsync(plain, "--Assortment:WarmUp", "false")));
        }

        void Compare(string work, Func<Start, double> timeOf)
        {
            var ours = starts.Select(pair => timeOf(pair.Released)).Quantile(0.5);
            var other = starts.Select(pair => timeOf(pair.Plain)).Quantile(0.5);
            scorecard.Note(
                $"{work}, as shipped against a plain build", Show.Against(ours, other), Show.Ratio(ours / other));
        }

        Compare("The server's time until serving", start => start.UntilServing);
        Compare("Its first `Solve`", start => start.FirstSolve);
        Compare("Its first CP-SAT solve", start => start.FirstCpSat);
    }

    private static async Task<Start> StartAsync(string assembly, params string[] args)
    {
        ServerProcess? started = null;
        var untilServing = await Timing.OfAsync(async () =>
        {
            started = await ServerProcess.StartAsync(assembly, args);
            using var channel = GrpcChannel.ForAddress(started.Address);
            using var health = new Health.HealthClient(channel).Watch(new(), deadline: DateTime.UtcNow.AddMinutes(1));
            while (await health.ResponseStream.MoveNext(default)
                && health.ResponseStream.Current.Status != HealthCheckResponse.Types.ServingStatus.Serving)
            {
            }
        });

        using var server = started!;
        using var client = new AssortmentClient(server.Address);
        var (sample, core) = (Stores.Sample(), Stores.SmallCore());
        return new Start(
            untilServing,
            await Timing.OfAsync(() => client.SolveAsync(sample).Proven()),
            await Timing.OfAsync(() => client.SolveAsync(core, new() { Method = V1.Method.CpSat }).Proven()));
    }

    private sealed record Start(double UntilServing, double FirstSolve, double FirstCpSat);
}
