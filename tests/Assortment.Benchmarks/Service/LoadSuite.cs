using Assortment.Benchmarks.Harness;
using Assortment.Client;
using Assortment.V1;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace Assortment.Benchmarks.Service;

/// <summary>
/// How a standalone server treats small calls while it is full, and how fast it lets go of cancelled ones.
/// </summary>
internal static class LoadSuite
{
    private const int Calls = 1000;

    public static async Task RunAsync(Scorecard scorecard)
    {
        // Reading the sweeps keeps pool threads of this process busy, and the server is not to blame for that.
        ThreadPool.SetMinThreads(4 * Environment.ProcessorCount, 1);
        using var server = await ServerProcess.StartAsync();
        using AssortmentClient client = new(server.Address), hog = new(server.Address);
        using var channel = GrpcChannel.ForAddress(server.Address);
        var (sample, core, health) = (Stores.Sample(), Stores.SmallCore(), new Health.HealthClient(channel));
        (string Name, Func<Task> Call)[] smallCalls =
        [
            ("`Solve` of the sample store", () => client.SolveAsync(sample).Proven()),
            ("A small CP-SAT solve", () => client.SolveAsync(core, new() { Method = Method.CpSat }).Proven()),
            ("A health check", () => health.CheckAsync(new()).ResponseAsync),
        ];

        foreach (var (name, call) in smallCalls)
        {
            await Timing.MediansAsync(1, call);
            var idle = await Percentile99Async(call);
            var busy = await WhileFullAsync(hog, sample, () => Percentile99Async(call));
            scorecard.Check(
                $"{name}, p99 under full load against idle",
                Show.Against(busy, idle),
                $"+{Show.Time(Math.Max(0, busy - idle))}",
                "within 50 ms",
                busy - idle <= 0.05);
        }

        foreach (var method in (Method[])[Method.Auto, Method.CpSat, Method.PaperMilp])
        {
            var seconds = await WorkAfterCancellingAsync(server, hog, method);
            scorecard.Check(
                $"Cancelling `{method}`",
                "processor time used afterwards",
                Show.Time(seconds),
                "under 0.5 s",
                seconds < 0.5);
        }
    }

    private static async Task<double> Percentile99Async(Func<Task> call)
    {
        var times = new List<double>();
        while (times.Count < Calls)
        {
            times.Add(await Timing.OfAsync(call));
            await Task.Delay(2);
        }

        return times.Quantile(0.99);
    }

    // Twice as many endless solves as there are cores, and as many sweeps of nearly a million points.
    private static async Task<double> WhileFullAsync(AssortmentClient hog, Store sample, Func<Task<double>> measure)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var options = Stores.NoGap(Method.CpSat);
        options.TimeLimit = new() { Seconds = 180 };
        async Task SweepUntilStoppedAsync()
        {
            while (true)
            {
                await hog.SweepAsync(CallSuite.Sweep(sample, keepingCosts: 20_000), stop.Token).CountAsync();
            }
        }

        var load = Enumerable.Range(0, Environment.ProcessorCount)
            .SelectMany(
                _ => new[] { hog.SolveAsync(Stores.Endless(2), options, null, stop.Token), SweepUntilStoppedAsync() })
            .ToList();
        await Task.Delay(500);
        var result = await measure();
        var hasLasted = !load.Exists(call => call.IsCompleted);
        await stop.CancelAsync();
        await Task.WhenAll(load).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return hasLasted ? result : throw new InvalidOperationException("The load ended before the measurement did.");
    }

    // The worst of three. One thread is solving, so its processor time is also the time until it stops.
    private static async Task<double> WorkAfterCancellingAsync(
        ServerProcess server, AssortmentClient client, Method method)
    {
        var worst = TimeSpan.Zero;
        foreach (var milliseconds in (int[])[100, 700, 2000])
        {
            using var cancellation = new CancellationTokenSource(milliseconds);
            Task solve = client.SolveAsync(Stores.Endless(1), Stores.NoGap(method), null, cancellation.Token);
            await solve.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var before = server.Usage().Cpu;
            await Task.Delay(1500);
            worst = new[] { worst, server.Usage().Cpu - before }.Max();
        }

        return worst.TotalSeconds;
    }
}
