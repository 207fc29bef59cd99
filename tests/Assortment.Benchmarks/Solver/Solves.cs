using Assortment.Benchmarks.Harness;
using Assortment.Solver;
using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Benchmarks.Solver;

/// <summary>
/// Our solver and the baseline, both on one thread, at the default gap, from the problem to the list.
/// </summary>
internal static class Solves
{
    public const double DefaultTimeLimit = 30;

    public static Solution Within(
        CategoryProblem problem, SolveMethod method = SolveMethod.Auto, double? relativeGap = null) =>
        CategorySolver.Solve(
            problem,
            Settings() with { Method = method, RelativeGap = relativeGap ?? SolveSettings.DefaultRelativeGap });

    /// <summary>A time only counts with a proof.</summary>
    public static Solution Proven(
        CategoryProblem problem, SolveMethod method = SolveMethod.Auto, double? relativeGap = null) =>
        Within(problem, method, relativeGap) is { Status: SolveStatus.Optimal or SolveStatus.Infeasible } solution
            ? solution
            : throw new InvalidOperationException($"{method} did not prove a category of {problem.Skus.Length} SKUs.");

    /// <summary>The paper's MILP on CBC. The objective is null unless CBC calls it optimal within the limit.</summary>
    public static (double Seconds, double? Objective) OnCbc(CategoryProblem problem, double timeLimit)
    {
        double? objective = null;
        var seconds = Timing.Of(() =>
        {
            var settings = Settings(timeLimit);
            var effort = new Effort(settings.Deadline, default);
            if (PaperMilp.Solve(problem, "CBC", settings.RelativeGap, effort) is ({ } list, true))
            {
                objective = Evaluator.Evaluate(problem, list).Objective;
            }
        });
        return (Math.Min(seconds, timeLimit), objective);
    }

    public static SolveSettings Settings(double timeLimit = DefaultTimeLimit) =>
        new() { Deadline = Deadline.After(TimeSpan.FromSeconds(timeLimit)) };
}
