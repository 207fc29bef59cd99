using Assortment.Solver.Model;

namespace Assortment.Solver.Solving;

/// <summary>
/// Under loyalty, <see cref="SolveMethod.PaperMilp"/> has a variable for each pair of SKUs that sell in one group.
/// Callers refuse a problem with too many; the solver itself would go on without the MILP.
/// </summary>
public static class MilpSize
{
    /// <summary>For one category, over all the stores of a chain.</summary>
    public const int MaxPairs = 100_000;

    public static long PairsOf(CategoryProblem problem)
    {
        var pairs = problem.Followers.Sum(follower => PairsOf(follower.Problem));
        foreach (var loyalty in problem.Loyalties)
        {
            var sizes = new int[loyalty.GroupCount];
            for (var index = 0; index < problem.Skus.Length; index++)
            {
                pairs += problem.Skus[index].Units > 0 ? sizes[loyalty.GroupOf[index]]++ : 0;
            }
        }

        return pairs;
    }
}
