using Assortment.Benchmarks.Harness;
using Assortment.Client;
using Assortment.V1;

namespace Assortment.Benchmarks.Service;

/// <summary>The resident memory of a standalone server over a long, mixed run.</summary>
internal static class MemorySuite
{
    private const int Blocks = 20;
    private const int CallsPerBlock = 5000;

    public static async Task RunAsync(Scorecard scorecard)
    {
        using var server = await ServerProcess.StartAsync();
        using var client = new AssortmentClient(server.Address);
        var (sample, core, endless) = (Stores.Sample(), Stores.SmallCore(), Stores.Endless(1));
        var (cpSatCalls, cancellations, resident) = (0, 0, new List<double>());

        async ValueTask CallAsync(int call, CancellationToken token)
        {
            if (call % 100 == 1)
            {
                using var cancellation = new CancellationTokenSource(1 + call / 100 % 25);
                Task solve = client.SolveAsync(endless, Stores.NoGap(Method.CpSat), null, cancellation.Token);
                await solve.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                Interlocked.Add(ref cancellations, solve.IsCanceled ? 1 : 0);
            }
            else if (call % 20 == 0)
            {
                var response = await client.SolveAsync(core, new() { Method = Method.CpSat }, null, token).Proven();
                Interlocked.Add(ref cpSatCalls, Math.Sign(response.Categories[0].Stats.OrToolsSolves));
            }
            else
            {
                await client.SolveAsync(sample, cancellationToken: token).Proven();
            }
        }

        while (resident.Count < Blocks)
        {
            await Parallel.ForAsync(0, CallsPerBlock, CallAsync);
            resident.Add(server.Usage().Bytes);
        }

        // The first quarter loads OR-Tools, compiles the code and sizes the heap.
        var quarters = resident.Chunk(Blocks / 4).Select(quarter => quarter.Max()).ToList();
        scorecard.AtMost(
            $"{Blocks * CallsPerBlock:N0} calls, {cpSatCalls:N0} with CP-SAT and {cancellations:N0} cancelled: "
                + "last quarter against second",
            string.Join(", ", quarters.Select(Show.Megabytes)),
            quarters[3] / quarters[1],
            1.1);
    }
}
