using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Sequencing;

/// <summary>What the many solves of one analysis share.</summary>
internal readonly record struct SolveContext(
    ISolveRunner Runner, SolveSettings Settings, CancellationToken CancellationToken)
{
    public bool IsOutOfTime => Settings.Deadline.HasPassed;

    /// <summary>The same, with no gap beyond the rounding of doubles.</summary>
    public SolveContext Exact => this with { Settings = Settings with { RelativeGap = 0 } };

    /// <summary>The same with the widest gap, for solves that only ask whether any list is allowed.</summary>
    public SolveContext Loose => this with { Settings = Settings with { RelativeGap = 1 } };

    /// <summary>The same with a quarter of the time left, for solves that only prepare the ones that count.</summary>
    public SolveContext Exploring => Share(0.25);

    /// <summary>The same with this share of the time left. A call with no deadline has none for its parts.</summary>
    public SolveContext Share(double share) =>
        Settings.Deadline == Deadline.Never ? this : Within(Settings.Deadline.Remaining * share);

    /// <summary>The same, ending at most <paramref name="timeLimit"/> from now.</summary>
    public SolveContext Within(TimeSpan timeLimit) => this with
    {
        Settings = Settings with { Deadline = Deadline.Earliest(Settings.Deadline, Deadline.After(timeLimit)) },
    };

    public ValueTask<Solution> SolveAsync(CategoryProblem problem)
    {
        CancellationToken.ThrowIfCancellationRequested();
        return Runner.SolveAsync(problem, Settings, CancellationToken);
    }
}
