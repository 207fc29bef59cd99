using Assortment.Benchmarks.Harness;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Benchmarks.Solver;

/// <summary>The two kinds of row that loyalty and ranges both have.</summary>
internal static class FlipCases
{
    /// <summary>
    /// Where CBC is stopped, it counts as having taken its limit. Where it finishes, the two must agree.
    /// </summary>
    public static void AgainstCbc(
        Scorecard scorecard, string work, List<CategoryProblem> problems, double cbcTimeLimit, double target)
    {
        var onCbc = problems.ConvertAll(problem => Solves.OnCbc(problem, cbcTimeLimit));
        foreach (var (problem, (_, objective)) in problems.Zip(onCbc))
        {
            if (Math.Abs(Solves.Proven(problem).Metrics.Objective - objective ?? 0) > 1e-5 * Gap.ScaleOf(problem))
            {
                throw new InvalidOperationException("CBC proved another optimum.");
            }
        }

        var baseline = onCbc.ConvertAll(run => run.Seconds);
        var times = Timing.Medians(4, problems, problem => Solves.Proven(problem));
        var ratios = baseline.Zip(times, (theirs, ours) => theirs / ours).ToList();
        var proven = onCbc.Count(run => run.Objective is not null);
        scorecard.Note(
            $"{work}: the direct MILP on CBC", $"{Show.Spread(baseline)}; {proven} of {problems.Count} proven", "1×");
        scorecard.AtLeast(
            "The same by `Auto`, geometric mean of the ratios",
            $"{Show.Spread(times)}; all proven; lowest ratio {Show.Ratio(ratios.Min())}",
            ratios.GeometricMean(),
            target);
    }

    /// <summary>One after another, so the total is also what one call would take on one thread.</summary>
    public static void AllProven(Scorecard scorecard, string work, IEnumerable<CategoryProblem> problems)
    {
        var solutions = problems.Select(problem => Solves.Within(problem)).ToList();
        var times = solutions.ConvertAll(solution => solution.Stats.SolveTime.TotalSeconds);
        var proven = solutions.Count(solution => solution.Status == SolveStatus.Optimal);
        scorecard.Check(
            work,
            $"{Show.Time(times.Sum())} in all; median {Show.Time(times.Quantile(0.5))}, worst {Show.Time(times.Max())}",
            $"{proven:N0} of {solutions.Count:N0} proven",
            $"all, within {Solves.DefaultTimeLimit} s",
            proven == solutions.Count && times.Sum() <= Solves.DefaultTimeLimit);
    }
}
