using Assortment.Benchmarks.Harness;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>The 209 real categories of 30 to 90 SKUs. Every answer is held against the known optimum.</summary>
internal static class IowaSuite
{
    private const double LeastRatio = 10;

    public static void WithoutRules(Scorecard scorecard) => Run(scorecard, IowaData.NoRules, target: 2500);

    public static void WithRules(Scorecard scorecard) => Run(scorecard, IowaData.CapAndBrands, target: 2000);

    private static void Run(Scorecard scorecard, string rules, double target)
    {
        var cases = IowaData.MidSized(rules);
        var onCbc = cases.ConvertAll(known => Solves.OnCbc(known.Problem, Solves.DefaultTimeLimit));
        var agreed = cases.Zip(onCbc).Count(pair => Agrees(pair.First, pair.Second.Objective));
        var baseline = onCbc.ConvertAll(run => run.Seconds);
        scorecard.Note("The paper's MILP on CBC", $"{Show.Spread(baseline)}; {agreed} of {cases.Count} proven", "1×");

        foreach (var method in Enum.GetValues<SolveMethod>())
        {
            var (times, reachedOrTools) = Measure(cases, method);
            var ratios = baseline.Zip(times, (theirs, ours) => theirs / ours).ToList();
            var work = $"`{method}`, geometric mean of the ratios";
            var measured = $"{Show.Spread(times)}; {reachedOrTools} reached OR-Tools";
            if (method == SolveMethod.Auto)
            {
                scorecard.AtLeast(work, measured, ratios.GeometricMean(), target);
                scorecard.AtLeast(
                    $"`{method}`, the lowest ratio",
                    $"median {Show.Ratio(ratios.Quantile(0.5))}, 5th percentile {Show.Ratio(ratios.Quantile(0.05))}",
                    ratios.Min(),
                    LeastRatio);
            }
            else
            {
                scorecard.Note(work, measured, Show.Ratio(ratios.GeometricMean()));
            }
        }
    }

    private static (double[] Times, int ReachedOrTools) Measure(List<KnownCase> cases, SolveMethod method)
    {
        var solutions = cases.ConvertAll(known => Solves.Proven(known.Problem, method));
        var objectives = solutions.Select(found => found.HasList ? found.Metrics.Objective : (double?)null);
        if (cases.Zip(objectives, Agrees).Contains(false))
        {
            throw new InvalidOperationException($"{method} missed a known optimum.");
        }

        var times = method == SolveMethod.PaperMilp
            ? [.. solutions.Select(solution => solution.Stats.SolveTime.TotalSeconds)]
            : Timing.Medians(4, cases, known => Solves.Proven(known.Problem, method));
        return (times, solutions.Count(solution => solution.Stats.OrToolsSolves > 0));
    }

    private static bool Agrees(KnownCase known, double? objective) => known.Optimum is { } optimum
        ? Math.Abs(optimum - (objective ?? double.NaN)) <= 1e-6 * (Math.Abs(optimum) + 1)
        : objective is null;
}
