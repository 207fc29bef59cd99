using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Assortment.Solver.Chains;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Server.Calls;

/// <summary>What a call will solve, as far as its admission depends on it.</summary>
/// <param name="SkuCount">Over all the problems of its request.</param>
/// <param name="BytesEach">What each of its solves may take while it runs.</param>
/// <param name="MostSolves">How many of them it could run at once.</param>
/// <param name="BytesHeld">What it holds beside them, and beside its request.</param>
internal sealed record Workload(int SkuCount, long BytesEach, int MostSolves, long BytesHeld = 0)
{
    /// <param name="store">What is solved.</param>
    /// <param name="method">How.</param>
    /// <param name="solvesVariants">Each category is solved many times over, as by an analysis or under a cap.</param>
    public static Workload Of(StoreProblem store, SolveMethod method, bool solvesVariants) => new(
        SkusIn(store),
        store.Categories.Max(category => MemoryEstimate.Solve(category, method))
            + (solvesVariants ? store.Categories.Sum(MemoryEstimate.Variants) : 0),
        solvesVariants ? int.MaxValue : store.Categories.Length);

    public static Workload Of(IReadOnlyList<ChainCategory> chain, SolveMethod method) => new(
        chain.Sum(category => category.Stores.Sum(store => store.Problem.Skus.Length)),
        chain.Max(category => MemoryEstimate.Solve(category, method)),
        MostSolves: chain.Sum(category => Math.Min(category.MaxRanges, category.Stores.Length)),
        chain.Sum(MemoryEstimate.Groupings));

    public static Workload OfEvaluation(StoreProblem store, bool includesReasons) => new(
        SkusIn(store),
        store.Categories.Max(MemoryEstimate.Evaluation),
        MostSolves: 1,
        includesReasons ? store.Categories.Sum(MemoryEstimate.Reasons) : 0);

    /// <summary>
    /// Reserves memory for one solve at a time, which the call needs, and for as many more as can be spared. So a
    /// large call on a small server is slower, not refused.
    /// </summary>
    /// <returns>How many threads the call may spread over, and how many of its solves may hold a lane.</returns>
    public (int Threads, int SolvesAtOnce) Reserve(MemoryBudget.Reservation memory, int solverThreads)
    {
        memory.Add(BytesHeld + BytesEach);
        var solvesAtOnce = 1 + memory.AddSpare(BytesEach, Math.Min(MostSolves, solverThreads + Lanes.ShortCount) - 1);
        return (Math.Min(solvesAtOnce, solverThreads), solvesAtOnce);
    }

    private static int SkusIn(StoreProblem store) => store.Categories.Sum(category => category.Skus.Length);
}
