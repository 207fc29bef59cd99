using System.Buffers;
using Assortment.Benchmarks.Harness;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>What ten times the SKUs cost.</summary>
internal static class ScaleSuite
{
    public static void Run(Scorecard scorecard)
    {
        Compare(scorecard, "Logit, 1,000 products against 100", 100, seeds: 100, (size, seed) =>
            Families.Logit(size, seed, phi: seed % 2 == 0 ? 0.25 : 0.75, gamma: seed % 4 < 2 ? 0.5 : 1));
        foreach (var isFloorBinding in (bool[])[false, true])
        {
            var work = $"100,000 SKUs against 10,000, d {(isFloorBinding ? "binding" : "slack")}";
            CompareWithMemory(scorecard, work, 10_000, (size, seed) => Families.Typical(size, seed, isFloorBinding));
        }
    }

    /// <summary>
    /// The mean time and memory of five seeds at ten times the size, against those at the size itself.
    /// </summary>
    public static void CompareWithMemory(
        Scorecard scorecard, string work, int size, Func<int, int, CategoryProblem> draw, double? relativeGap = null)
    {
        const int Seeds = 5;
        Compare(scorecard, work, size, Seeds, draw, relativeGap);
        double MeanBytes(int at) =>
            Enumerable.Range(0, Seeds).Average(seed => BytesToSolve(draw(at, seed), relativeGap));
        var (large, small) = (MeanBytes(10 * size), MeanBytes(size));
        scorecard.AtMost(
            "The same, memory allocated",
            $"{Show.Megabytes(large)} against {Show.Megabytes(small)}",
            large / small,
            target: 12);
    }

    private static void Compare(
        Scorecard scorecard,
        string work,
        int size,
        int seeds,
        Func<int, int, CategoryProblem> draw,
        double? relativeGap = null)
    {
        IEnumerable<CategoryProblem> Problems(int skus) => Enumerable.Range(0, seeds).Select(seed => draw(skus, seed));
        var times = Timing.Medians(
            6, [.. Problems(10 * size), .. Problems(size)], (CategoryProblem problem) =>
                Solves.Proven(problem, relativeGap: relativeGap));
        var (large, small) = (times[..seeds].Average(), times[seeds..].Average());
        scorecard.AtMost(work, Show.Against(large, small), large / small, 15);
    }

    private static double BytesToSolve(CategoryProblem problem, double? relativeGap)
    {
        EmptyPool<Candidate>(problem.Skus.Length);
        EmptyPool<Exchange>(problem.Skus.Length);
        EmptyPool<double>(problem.Skus.Length);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Solves.Proven(problem, relativeGap: relativeGap);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    // So that the arrays which the solver rents count too. It may ask for any length up to the category's.
    private static void EmptyPool<T>(int longest)
    {
        for (var length = 16; length < 2 * longest; length *= 2)
        {
            for (var copy = 0; copy < 16; copy++)
            {
                ArrayPool<T>.Shared.Rent(length);
            }
        }
    }
}
