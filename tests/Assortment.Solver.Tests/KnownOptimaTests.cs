using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Real categories, against optima that were found by other programs.</summary>
public class KnownOptimaTests
{
    [Theory]
    [InlineData(IowaData.NoRules, SolveMethod.Auto, int.MaxValue, 1565)]
    [InlineData(IowaData.NoRules, SolveMethod.CpSat, int.MaxValue, 1565)]
    [InlineData(IowaData.NoRules, SolveMethod.PaperMilp, 6, 500)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.Auto, int.MaxValue, 209)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.CpSat, int.MaxValue, 209)]
    [InlineData(IowaData.CapAndBrands, SolveMethod.PaperMilp, 30, 3)]
    public void Iowa_categories_reach_their_known_optimum(string rules, SolveMethod method, int maxSkus, int leastCases)
    {
        var cases = IowaData.KnownCases(rules).FindAll(known => known.Problem.Skus.Length <= maxSkus);

        Assert.InRange(cases.Count, leastCases, int.MaxValue);
        Assert.All(cases, known =>
        {
            var solution = CategorySolver.Solve(known.Problem, new SolveSettings { Method = method, RelativeGap = 0 });
            Assert.Equal(known.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
            if (known.Optimum is { } optimum)
            {
                Assert.True(BruteForce.IsAllowed(known.Problem, solution.Keep));
                Assert.Equal(optimum, BruteForce.Profit(known.Problem, solution.Keep), tolerance: 2e-6);
            }
        });
    }
}
