using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Stores;

/// <summary>Every split of a cap over the categories' frontiers. Infeasible categories take no part.</summary>
internal sealed class CapOracle
{
    private readonly Dictionary<int, double> bestByTotal = new() { [0] = 0 };

    public CapOracle(IEnumerable<IEnumerable<(int Count, double Profit)>> frontiers)
    {
        foreach (var frontier in frontiers.Select(points => points.ToList()).Where(points => points.Count > 0))
        {
            bestByTotal = bestByTotal
                .SelectMany(_ => frontier, (sum, add) => (Count: sum.Key + add.Count, Profit: sum.Value + add.Profit))
                .GroupBy(split => split.Count, split => split.Profit)
                .ToDictionary(splits => splits.Key, splits => splits.Max());
        }
    }

    public int SmallestCap => bestByTotal.Keys.Min();

    public static CapOracle ByBruteForce(StoreProblem store) => new(store.Categories.Select(FrontierOf));

    public static IEnumerable<(int Count, double Profit)> FrontierOf(CategoryProblem problem) => BruteForce
        .AllowedLists(problem)
        .GroupBy(keep => keep.Count(kept => kept), keep => BruteForce.Profit(problem, keep))
        .Select(lists => (lists.Key, lists.Max()))
        .Order();

    public double? Optimum(int cap) => bestByTotal.Where(split => split.Key <= cap).Max(split => (double?)split.Value);

    /// <summary>Every status, list and bound of the solution is true.</summary>
    public void AssertTruthful(int cap, StoreSolution solution, double relativeGap = 0)
    {
        Assert.InRange(solution.Metrics.KeptCount, 0, cap);
        if (solution.Conflict is not null)
        {
            Assert.True(cap < SmallestCap);
            Assert.Equal(SmallestCap, solution.SmallestCap ?? SmallestCap);
            return;
        }

        foreach (var (_, problem, result) in solution.Categories)
        {
            var share = result.HasList ? new CountRange(0, result.Metrics.KeptCount) : CountRange.Any;
            Cases.AssertTruthful(problem with { KeptCount = share }, result, relativeGap);
        }

        if (solution.Categories.All(outcome => BruteForce.Optimum(outcome.Problem) is not null))
        {
            Cases.AssertAtMost(Optimum(cap), solution.Bound);
        }

        // Where the cap can bind, one list is optimal only as part of an optimal split.
        if (solution.Categories.Any(outcome => outcome.Solution.Status == SolveStatus.Optimal)
            && cap < solution.Categories.Sum(outcome => outcome.Problem.Skus.Length))
        {
            var scale = solution.Categories.Sum(outcome =>
                Gap.Denominator(outcome.Solution.Metrics.Objective, Gap.ScaleOf(outcome.Problem)));
            Cases.AssertAtMost(Optimum(cap), solution.Metrics.Objective + relativeGap * scale);
        }
    }
}
