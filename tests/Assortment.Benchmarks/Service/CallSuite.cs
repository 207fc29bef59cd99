using Assortment.Benchmarks.Harness;
using Assortment.Client;
using Assortment.Server;
using Assortment.V1;

namespace Assortment.Benchmarks.Service;

/// <summary>Single calls on the 179-SKU sample store, through the SDK, on loopback.</summary>
internal static class CallSuite
{
    public static async Task RunAsync(Scorecard scorecard)
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        using var client = new AssortmentClient(server.Address);
        var store = Stores.Sample();
        await using var echo = await EchoServer.StartAsync([await client.SolveAsync(store).Proven()]);
        Task Solve() => client.SolveAsync(store).Proven();

        var times = await Timing.MediansAsync(
            10, Solve, () => echo.Client.SolveAsync(new() { Store = store }).ResponseAsync);
        scorecard.AtMost("`Solve` against a gRPC echo", Show.Against(times[0], times[1]), times[0] / times[1], 2);

        var explain = await Timing.MediansAsync(4, () => client.ExplainAsync(store).CountAsync().AsTask());
        scorecard.AtMost("`Explain` against `Solve`", Show.Against(explain[0], times[0]), explain[0] / times[0], 100);

        var sweep = Sweep(store, keepingCosts: 21);
        times = await Timing.MediansAsync(
            6,
            () => client.SweepAsync(sweep).CountAsync().AsTask(),
            () => client.SolveAsync(store, new SolveOptions { Method = Method.PaperMilp }).Proven());
        scorecard.AtMost(
            $"`Sweep` of {await client.SweepAsync(sweep).CountAsync():N0} points against one `PaperMilp` solve",
            Show.Against(times[0], times[1]),
            times[0] / times[1],
            1);
    }

    /// <summary>The paper's ranges: c from 0 to 2, 16 values of s, and three of d.</summary>
    public static SweepRequest Sweep(Store store, int keepingCosts) => new()
    {
        Store = store,
        Axes =
        {
            new Axis(
                Parameter.KeepingCost,
                Enumerable.Range(0, keepingCosts).Select(step => 2.0 * step / (keepingCosts - 1))),
            new Axis(Parameter.SubstitutionRatio, Enumerable.Range(35, 16).Select(percent => percent / 100.0)),
            new Axis(Parameter.MinConservationRatio, [0.6, 0.8, 0.9]),
        },
    };
}
