using System.Collections.Concurrent;
using Assortment.Benchmarks.Harness;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>The tests' comparison with brute force, on far more seeds than a test run has time for.</summary>
internal static class ExactnessSuite
{
    private static readonly (string Name, Func<int, CategoryProblem> Draw, int Share)[] Kinds =
    [
        ("magnitudes", seed => RandomProblems.AcrossMagnitudes(seed, withRules: false), 10),
        ("magnitudes with rules", seed => RandomProblems.AcrossMagnitudes(seed, withRules: true), 10),
        ("limits", RandomProblems.AtTheLimits, 2),
        ("awkward", seed => RandomProblems.Awkward(seed), 2),
        ("awkward with rules", seed => RandomProblems.WithRules(seed), 2),
        ("close calls", seed => RandomProblems.CloseCall(seed, withRules: seed % 2 == 0), 1),
        ("brand counts", BrandProblems.Counts, 1),
        ("brand shares", BrandProblems.Shares, 1),
        ("loyalty", RandomLoyalty.AnyKind, 20),
        ("one range", seed => new RangeProblem(RandomChains.Awkward(seed, storeCount: 3), [0, 1, 2]).Problem, 2),
    ];

    private static readonly ParallelOptions OneThreadPerCore =
        new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    public static void Run(Scorecard scorecard)
    {
        (SolveMethod, int)[] methods =
            [(SolveMethod.Auto, 50_000), (SolveMethod.CpSat, 10_000), (SolveMethod.PaperMilp, 500)];
        foreach (var (method, casesPerShare) in methods)
        {
            var faults = new ConcurrentQueue<string>();
            foreach (var (name, draw, share) in Kinds)
            {
                Parallel.For(0, share * casesPerShare, OneThreadPerCore, seed =>
                {
                    var deadline = Deadline.After(TimeSpan.FromSeconds(Solves.DefaultTimeLimit));
                    var settings = Exactness.SettingsFor(method, seed) with { Deadline = deadline };
                    if (Exactness.FaultOf(draw(seed), settings) is { } fault)
                    {
                        faults.Enqueue(fault);
                        Console.Error.WriteLine($"{method}, {name}, seed {seed}: {fault}");
                    }
                });
            }

            var cases = Kinds.Sum(kind => kind.Share) * casesPerShare;
            scorecard.Check(
                $"`{method}` against brute force",
                $"{cases:N0} cases",
                $"{faults.Count} faults",
                "none",
                faults.IsEmpty);
        }
    }
}
