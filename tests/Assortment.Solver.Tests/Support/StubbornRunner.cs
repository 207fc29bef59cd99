using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Tests.Support;

/// <summary>
/// Acts as if some problems took all the time that they are given, and adds that time up in place of waiting for it.
/// </summary>
internal sealed class StubbornRunner(Func<CategoryProblem, bool> isHard) : ISolveRunner
{
    /// <summary>So long that the real time of a test is nothing beside it.</summary>
    public static TimeSpan Limit { get; } = TimeSpan.FromDays(100);

    public static SolveSettings Settings => new() { Deadline = Deadline.After(Limit) };

    /// <summary>What each hard solve was given.</summary>
    public List<TimeSpan> Turns { get; } = [];

    /// <summary>The share of the limit that the hard solves had taken when the last easy one began.</summary>
    public double ShareBeforeLastEasySolve { get; private set; }

    public ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken)
    {
        if (isHard(problem))
        {
            Turns.Add(settings.Deadline.Remaining);
            return new(new Solution { Status = SolveStatus.NotFound, Bound = double.MaxValue });
        }

        ShareBeforeLastEasySolve = Turns.Sum(turn => turn / Limit);
        return new(CategorySolver.Solve(problem, settings, cancellationToken: cancellationToken));
    }
}
