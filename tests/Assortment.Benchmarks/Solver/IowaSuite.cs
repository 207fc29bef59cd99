using Assortment.Benchmarks.Harness;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>The 209 real categories of 30 to 90 SKUs. Every answer is held against the known optimum.</summary>
internal static class IowaSuite
{
    public static void WithoutRules(Scorecard scorecard) => Run(scorecard, IowaData.NoRules, target: 2500);

    public static void WithRules(Scorecard scorecard) => Run(scorecard, IowaData.CapAndBrands, target: 10);

    private static void Run(Scorecard scorecard, string rules, double target)
    {
        var cases = IowaData.MidSized(rules);
        var onCbc = cases.ConvertAll(known => Solves.OnCbc(known.Problem, Solves.DefaultTimeLimit));
        var agreed = cases.Zip(onCbc).Count(pair => Agrees(pair.First, pair.Second.Objective));
        var baseline = onCbc.Select(run => run.Seconds).GeometricMean();
        scorecard.Note("The paper's MILP on CBC", $"{Show.Time(baseline)}; {agreed} of {cases.Count} proven", "1×");

        foreach (var method in Enum.GetValues<SolveMethod>())
        {
            var solutions = cases.ConvertAll(known => Solves.Proven(known.Problem, method));
            var objectives = solutions.Select(found => found.HasList ? found.Metrics.Objective : (double?)null);
            if (cases.Zip(objectives, Agrees).Contains(false))
            {
                throw new InvalidOperationException($"{method} missed a known optimum.");
            }

            var time = method == SolveMethod.PaperMilp
                ? solutions.Select(solution => solution.Stats.SolveTime.TotalSeconds).GeometricMean()
                : Timing.Medians(4, cases, known => Solves.Proven(known.Problem, method)).GeometricMean();
            var measured =
                $"{Show.Time(time)}; {solutions.Count(solution => solution.Stats.OrToolsSolves > 0)} reached OR-Tools";
            if (method == SolveMethod.Auto)
            {
                scorecard.AtLeast($"`{method}`", measured, baseline / time, target);
            }
            else
            {
                scorecard.Note($"`{method}`", measured, Show.Ratio(baseline / time));
            }
        }
    }

    private static bool Agrees(KnownCase known, double? objective) => known.Optimum is { } optimum
        ? Math.Abs(optimum - (objective ?? double.NaN)) <= 1e-6 * (Math.Abs(optimum) + 1)
        : objective is null;
}
