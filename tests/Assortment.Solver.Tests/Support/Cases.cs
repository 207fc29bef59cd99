using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Support;

/// <summary>Seeded inputs for the analyses, and the checks that their tests share.</summary>
internal static class Cases
{
    /// <summary>From here on, the shoppers of every category are loyal.</summary>
    private const int FirstLoyalSeed = 100_000;

    /// <summary>Every third one has rules of any kind, and every sixth needs one SKU of every brand.</summary>
    public static CategoryProblem Category(int seed, int maxSkus = 7)
    {
        var problem = (seed % 6) switch
        {
            0 or 3 => RandomProblems.WithRules(seed, maxSkus),
            1 => BrandProblems.WithEveryBrand(RandomProblems.Awkward(seed, maxSkus)),
            _ => RandomProblems.Awkward(seed, maxSkus),
        };
        return seed < FirstLoyalSeed ? problem : problem.WithLoyalty(seed);
    }

    public static StoreProblem Store(int seed, int maxSkus = 6) =>
        new([.. Enumerable.Range(0, 1 + seed % 4).Select(index => Category(7 * seed + index, maxSkus))]);

    /// <summary>A few best sellers and a long tail, as in real sales.</summary>
    public static CategoryProblem Realistic(int seed, int skuCount)
    {
        var random = new Random(seed);
        return Tiny.Of(
            [.. Enumerable.Range(0, skuCount).Select(_ => Math.Exp(5 * random.NextDouble() - 1))],
            [.. Enumerable.Range(0, skuCount).Select(_ => 1 + 2 * random.NextDouble())],
            Parameters.Default);
    }

    /// <summary>This many seeds, and half as many again with loyalty. Names the seed that fails.</summary>
    public static async Task ForSeedsAsync(int count, Func<int, Task> check)
    {
        foreach (var seed in Enumerable.Range(0, count).Concat(Enumerable.Range(FirstLoyalSeed, count / 2)))
        {
            try
            {
                await check(seed);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", failure);
            }
        }
    }

    public static double Slack(double profit) => 1e-8 * (1 + Math.Abs(profit));

    public static void AssertClose(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, Slack(expected ?? 0));
    }

    public static void AssertAtMost(double? value, double? limit) =>
        Assert.True(value is null || value <= limit + Slack(value.Value), $"{value} is over {limit}.");

    public static void AssertOptimal(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        Assert.True(BruteForce.IsAllowed(problem, keep));
        AssertClose(BruteForce.Optimum(problem), BruteForce.Profit(problem, keep));
    }

    /// <summary>Whatever the status claims is true, and so are the list's value and the bound.</summary>
    public static void AssertTruthful(CategoryProblem problem, Solution solution, double relativeGap = 0)
    {
        var optimum = BruteForce.Optimum(problem);
        AssertAtMost(optimum, solution.Bound);
        if (solution.HasList)
        {
            Assert.True(BruteForce.IsAllowed(problem, solution.Keep));
            AssertClose(BruteForce.Profit(problem, solution.Keep), solution.Metrics.Objective);
        }

        if (solution.Status == SolveStatus.Optimal)
        {
            var objective = solution.Metrics.Objective;
            AssertAtMost(solution.Bound, objective + relativeGap * Gap.Denominator(objective, Gap.ScaleOf(problem)));
        }
    }

    public static void AssertProven(CategoryProblem problem, Solution solution, double relativeGap = 0)
    {
        AssertTruthful(problem, solution, relativeGap);
        Assert.Equal(ProvenStatusOf(problem), solution.Status);
    }

    public static SolveStatus ProvenStatusOf(CategoryProblem problem) =>
        BruteForce.AllowedLists(problem).Any() ? SolveStatus.Optimal : SolveStatus.Infeasible;
}
