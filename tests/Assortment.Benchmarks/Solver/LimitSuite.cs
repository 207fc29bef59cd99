using Assortment.Benchmarks.Harness;
using Assortment.Solver;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>How far work that cannot finish in time runs over its limit.</summary>
internal static class LimitSuite
{
    private const int Million = 1_000_000;
    private const double Target = 0.3;

    private static readonly double[] Limits = [0.5, 1, 2];

    public static async Task RunAsync(Scorecard scorecard)
    {
        var huge = Families.Shelf(Million, seed: 0);
        var counts = huge with { Rules = huge.Rules.RemoveAll(rule => rule is LimitRule { Measure: Measure.Space }) };
        (string, CategoryProblem)[] problems =
        [
            ("a count cap and brand floors", counts),
            ("those and a space cap", huge),
            ("a share for each brand", Families.Shares(Million, brands: 950, seed: 0)),
        ];
        foreach (var (rules, problem) in problems)
        {
            await CheckAsync(scorecard, $"{Million:N0} SKUs with {rules}", limit => Task.FromResult(
                CategorySolver.Solve(problem, Solves.Settings(limit) with { RelativeGap = 0 })));
        }

        var typical = Families.Typical(100_000, seed: 0, isFloorBinding: true);
        var loyal = typical.WithLoyalty(Loyalty.To(0.36, typical.Skus.Select((_, sku) => $"brand{sku / 20}")));
        await CheckAsync(scorecard, "100,000 SKUs with loyalty", limit => Task.FromResult(
            CategorySolver.Solve(loyal, Solves.Settings(limit) with { RelativeGap = 0 })));
        await CheckAsync(scorecard, "100,000 SKUs by `PaperMilp`", limit => Task.FromResult(
            CategorySolver.Solve(typical, Solves.Settings(limit) with { Method = SolveMethod.PaperMilp })));

        var large = new StoreProblem([Families.Typical(30_000, seed: 0, isFloorBinding: false)]);
        await CheckAsync(scorecard, "The frontier of 30,000 SKUs", async limit =>
            await Frontier.TraceAsync(large, Solves.Settings(limit), new InlineRunner(), parallelism: 1).CountAsync());
    }

    private static async Task CheckAsync(Scorecard scorecard, string work, Func<double, Task> runWithin)
    {
        var times = new List<double>();
        foreach (var limit in Limits)
        {
            times.Add(await Timing.OfAsync(() => runWithin(limit)));
        }

        var overrun = Math.Max(0, times.Zip(Limits).Max(run => run.First - run.Second));
        scorecard.Check(
            $"{work}, under limits of {string.Join(", ", Limits)} s",
            string.Join(", ", times.Select(Show.Time)),
            $"+{overrun:0.00} s",
            $"within {Target} s",
            overrun <= Target);
    }
}
