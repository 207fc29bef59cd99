using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Support;

/// <summary>Runs the real solver on the calling thread, and counts the solves.</summary>
internal sealed class TestRunner : ISolveRunner
{
    private int solves;

    public static SolveSettings Exact { get; } = new() { RelativeGap = 0 };

    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    public int Solves => solves;

    /// <summary>Awaited before each solve.</summary>
    public Func<CategoryProblem, SolveSettings, CancellationToken, Task>? Gate { get; init; }

    /// <summary>Picks, by number, the solves that act as if time had run out. For small problems only.</summary>
    public Func<int, bool>? TimesOut { get; init; }

    /// <summary>Solves on the thread pool, so that they end in any order.</summary>
    public static TestRunner Threaded() => new() { Gate = async (_, _, _) => await Task.Yield() };

    /// <summary>About a third of the solves time out, the same ones for the same seed.</summary>
    public static TestRunner Unreliable(int seed)
    {
        var random = new Random(seed);
        return new TestRunner { TimesOut = _ => random.Next(3) == 0 };
    }

    public async ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken)
    {
        var number = Interlocked.Increment(ref solves) - 1;
        await (Gate?.Invoke(problem, settings, cancellationToken) ?? Task.CompletedTask);
        return TimesOut?.Invoke(number) == true
            ? TimedOut(problem, number)
            : CategorySolver.Solve(problem, settings, cancellationToken: cancellationToken);
    }

    /// <summary>Any allowed list or none, with a bound that is true but loose.</summary>
    private static Solution TimedOut(CategoryProblem problem, int number)
    {
        var random = new Random(number + problem.Skus.Length);
        var lists = BruteForce.AllowedLists(problem).ToList();
        var bound = (BruteForce.Optimum(problem) ?? 0) + 0.5 + 3 * random.NextDouble();
        if (lists.Count == 0 || random.Next(3) == 0)
        {
            return new Solution { Status = SolveStatus.NotFound, Bound = bound };
        }

        var keep = lists[random.Next(lists.Count)];
        var metrics = Evaluator.Evaluate(problem, keep);
        return new Solution { Status = SolveStatus.Feasible, Keep = [.. keep], Metrics = metrics, Bound = bound };
    }
}
