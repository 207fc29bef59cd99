using Assortment.Solver.Model;

namespace Assortment.Service.Tests.Support;

internal static class Oracle
{
    /// <summary>
    /// Random categories with rules, leaving out those whose rules the server refuses as surely mistaken.
    /// </summary>
    public static List<CategoryProblem> ProblemsWithRules(int count) =>
    [
        .. Enumerable.Range(0, int.MaxValue)
            .Select(seed => RandomProblems.WithRules(seed, maxSkus: 7))
            .Where(HasPlausibleRules)
            .Take(count),
    ];

    /// <summary>The same, with shoppers who are loyal to one or two attributes.</summary>
    public static List<CategoryProblem> LoyalProblems(int count) =>
        [.. ProblemsWithRules(count).Select((problem, seed) => problem.WithLoyalty(seed))];

    public static bool HasPlausibleRules(CategoryProblem problem) =>
        problem.Rules.OfType<LimitRule>().All(limit => limit.Groups(problem.Skus).Any()
            && (limit.Measure != Solver.Model.Measure.Space || problem.Skus.Any(sku => sku.Space > 0)));

    /// <summary>Each category's id is its position.</summary>
    public static Store StoreOf(IEnumerable<CategoryProblem> problems) =>
        new("", problems.Select((problem, index) => Stores.From(problem, $"{index}")));

    public static bool[] ListWithout(CategoryProblem problem, IEnumerable<string> delistedIds) =>
        [.. problem.Skus.Select(sku => !delistedIds.Contains(sku.Id))];

    /// <summary>The result of a solve with no gap is what brute force finds for the problem that was sent.</summary>
    public static void AssertBest(CategoryProblem problem, CategoryResult result)
    {
        if (BruteForce.Optimum(problem) is not { } optimum)
        {
            Assert.Equal(SolveStatus.Infeasible, result.Status);
            Assert.NotEmpty(result.Conflict.Description);
            return;
        }

        Assert.Null(result.Conflict);
        bool[] keep = [.. result.Skus.Select(sku => sku.Keep)];
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(problem.Skus.Select(sku => sku.Id), result.Skus.Select(sku => sku.Id));
        Assert.True(BruteForce.IsAllowed(problem, keep), $"{result.CategoryId} has a list that is not allowed.");
        Assert.Equal(optimum, BruteForce.Profit(problem, keep), 1e-5);
        Assert.Equal(optimum, result.Metrics.Objective, 1e-5);
        Assert.Equal(optimum, result.Skus.Sum(sku => sku.ProjectedProfit), 1e-5);
    }
}
