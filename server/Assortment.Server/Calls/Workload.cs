using System.Collections.Immutable;
using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Calls;

/// <summary>What a call will solve, as far as its admission depends on it.</summary>
/// <param name="Categories">All the problems of its request.</param>
/// <param name="Method">How they are solved.</param>
/// <param name="SolvesVariants">Each is solved many times over, as by an analysis or under a store's cap.</param>
internal sealed record Workload(ImmutableArray<CategoryProblem> Categories, SolveMethod Method, bool SolvesVariants)
{
    public int SkuCount => Categories.Sum(category => category.Skus.Length);

    /// <summary>
    /// Reserves memory for one solve at a time, which the call needs, and for as many more as can be spared. So a
    /// large call on a small server is slower, not refused.
    /// </summary>
    /// <returns>How many threads the call may spread over, and how many of its solves may hold a lane.</returns>
    public (int Threads, int SolvesAtOnce) Reserve(MemoryBudget.Reservation memory, int solverThreads)
    {
        var bytesEach = Categories.Max(category => MemoryEstimate.Solve(category, Method))
            + (SolvesVariants ? Categories.Sum(MemoryEstimate.Variants) : 0);
        var wanted = Math.Min(SolvesVariants ? int.MaxValue : Categories.Length, solverThreads + Lanes.ShortCount);
        memory.Add(bytesEach);
        var solvesAtOnce = 1 + memory.AddSpare(bytesEach, wanted - 1);
        return (Math.Min(solvesAtOnce, solverThreads), solvesAtOnce);
    }
}
