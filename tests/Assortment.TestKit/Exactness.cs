using Assortment.Solver;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.TestKit;

/// <summary>Holds a solve against brute force.</summary>
public static class Exactness
{
    /// <summary>
    /// Settings for one seeded case: mostly with budgets so small that it reaches the later techniques.
    /// </summary>
    public static SolveSettings SettingsFor(SolveMethod method, int seed)
    {
        var random = new Random(seed ^ 0x1b873593);
        return new SolveSettings
        {
            Method = method,
            RelativeGap = random.OneOf(0, 1e-6, 1e-6, 1e-6, 0.02),
            Tuning = random.Next(4) == 0 ? Tuning.Default : new Tuning
            {
                SkusTooFewToSplit = random.OneOf(0, 20),
                FlipsTooFewForTwins = 0,
                EnumerationSteps = random.OneOf(0, 0, 3, 10_000),
                FewBranchings = random.OneOf(0, 2),
                ManyBranchings = random.OneOf(0, 2, 100),
                ParetoLists = random.OneOf(1, 1000, 1000),
                FirstPartSize = random.OneOf(1, 24),
                RowsTooFewForCuts = random.OneOf(0, 3),
                PlainShareTerms = random.OneOf(0, 100_000),
            },
        };
    }

    /// <summary>The faults among the first seeded cases, each with its seed.</summary>
    public static IEnumerable<string> FaultsOf(SolveMethod method, int cases, Func<int, CategoryProblem> problemOf) =>
        from seed in Enumerable.Range(0, cases)
        let fault = FaultOf(problemOf(seed), SettingsFor(method, seed))
        where fault is not null
        select $"seed {seed}: {fault}";

    /// <summary>What is wrong with the solver's answer or its progress; null if nothing is.</summary>
    public static string? FaultOf(
        CategoryProblem problem, SolveSettings settings, Func<CategoryProblem, double?>? oracle = null)
    {
        var progress = new List<SolveProgress>();
        var solution = CategorySolver.Solve(problem, settings, progress.Add);
        if ((oracle ?? BruteForce.Optimum)(problem) is not { } optimum)
        {
            return solution.Status == SolveStatus.Infeasible ? null : $"{solution.Status}, but no list is allowed";
        }

        if (solution.Status != SolveStatus.Optimal || !BruteForce.IsAllowed(problem, solution.Keep))
        {
            return $"{solution.Status} or a list that is not allowed, but the optimum is {optimum}";
        }

        var profit = BruteForce.Profit(problem, solution.Keep);
        var scale = BruteForce.Scale(problem);
        var rounding = 1e-11 * Math.Max(Math.Abs(optimum), scale);
        var allowedGap = settings.RelativeGap * Math.Max(Math.Abs(profit), 1e-3 * scale);
        progress.Add(new SolveProgress(solution.Metrics.Objective, solution.Bound, solution.Gap));
        var reported = solution.Metrics.Objective;
        return Math.Abs(profit - reported) > rounding ? $"reports {reported} for {profit}"
            : profit < optimum - allowedGap - rounding ? $"calls {profit} optimal, but the optimum is {optimum}"
            : progress.Any(step => step.Bound < optimum - rounding) ? $"a bound is below the optimum {optimum}"
            : !(solution.Gap <= settings.RelativeGap) ? $"the gap {solution.Gap} is over the one asked for"
            : progress.Zip(progress.Skip(1)).Any(pair => pair.Second.Objective < pair.First.Objective - rounding
                || pair.Second.Bound > pair.First.Bound + rounding) ? "progress went backwards"
            : null;
    }
}
