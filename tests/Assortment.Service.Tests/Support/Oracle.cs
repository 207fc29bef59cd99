using Assortment.Solver.Model;

namespace Assortment.Service.Tests.Support;

internal static class Oracle
{
    /// <summary>The result of a solve with no gap is what brute force finds for the problem that was sent.</summary>
    public static void AssertBest(CategoryProblem problem, CategoryResult result)
    {
        if (BruteForce.Optimum(problem) is not { } optimum)
        {
            Assert.Equal(SolveStatus.Infeasible, result.Status);
            return;
        }

        bool[] keep = [.. result.Skus.Select(sku => sku.Keep)];
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(problem.Skus.Select(sku => sku.Id), result.Skus.Select(sku => sku.Id));
        Assert.True(BruteForce.IsAllowed(problem, keep), $"{result.CategoryId} has a list that is not allowed.");
        Assert.Equal(optimum, BruteForce.Profit(problem, keep), 1e-5);
        Assert.Equal(optimum, result.Metrics.Objective, 1e-5);
        Assert.Equal(optimum, result.Skus.Sum(sku => sku.ProjectedProfit), 1e-5);
    }
}
