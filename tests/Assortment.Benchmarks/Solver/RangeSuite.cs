using Assortment.Benchmarks.Harness;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>Ranges that the stores of a chain share.</summary>
internal static class RangeSuite
{
    public static void Run(Scorecard scorecard)
    {
        var forty = IowaLoyalty.Chains(IowaData.Stores, IowaLoyalty.Usual).Values;
        var many = IowaLoyalty.Chains(IowaData.Chain, IowaLoyalty.Usual).Values;
        FlipCases.AgainstCbc(
            scorecard, "One range for 40 stores", [.. forty.Select(OneRange)], cbcTimeLimit: 10, target: 300);
        FlipCases.AllProven(
            scorecard,
            "The same with brand 0.36",
            IowaLoyalty.Chains(IowaData.Stores, IowaLoyalty.Usual, toBrand: 0.36).Values.Select(OneRange));
        FlipCases.AllProven(
            scorecard,
            "The same without loyalty, at d = 0.6",
            IowaLoyalty.Chains(IowaData.Stores, IowaLoyalty.Usual with { MinConservationRatio = 0.6 }).Values.Select(
                OneRange));
        FlipCases.AllProven(scorecard, "One range for 250 stores", many.Select(OneRange));
        ThreeRanges(scorecard, "Three ranges for the 40 stores", forty, target: 60_400);
        ThreeRanges(scorecard, "Three ranges for the 250 stores", many, target: 118_200);
        ScaleSuite.CompareWithMemory(
            scorecard,
            "One range for 2,500 made-up stores against 250, at a gap of 0.1%",
            250,
            (size, seed) => OneRange(RandomChains.Typical(seed, size)),
            relativeGap: 1e-3);
    }

    private static CategoryProblem OneRange(ChainCategory category) =>
        new RangeProblem(category, [.. Enumerable.Range(0, category.Stores.Length)]).Problem;

    // The categories share one time limit and one thread.
    private static void ThreeRanges(
        Scorecard scorecard, string work, IEnumerable<ChainCategory> categories, double target)
    {
        var settings = Solves.Settings();
        var solutions = categories.Select(category => InlineRunner.Solve(category with { MaxRanges = 3 }, settings))
            .ToList();
        var gain = solutions.Sum(solution => solution.Metrics.Objective - solution.Metrics.InitialObjective);
        var apart = solutions.Sum(solution => solution.SeparateObjective - solution.Metrics.InitialObjective);
        var ranges = solutions.SelectMany(solution => solution.Ranges).ToList();
        scorecard.Check(
            work,
            $"{Show.Time(solutions.Sum(solution => solution.Stats.SolveTime.TotalSeconds))}; "
                + $"{ranges.Count(range => range.Solution.Status == SolveStatus.Optimal)} of {ranges.Count} ranges proven "
                + $"for their stores; a list for each store gains {apart:N0}",
            $"a gain of {gain:N0}",
            $"at least {target:N0}, within {Solves.DefaultTimeLimit} s",
            gain >= target && !solutions.Exists(solution => solution.RanOutOfTime));
    }
}
