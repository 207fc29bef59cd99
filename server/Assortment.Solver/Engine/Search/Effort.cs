using System.Diagnostics;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Search;

/// <summary>Counts work, in steps of a few nanoseconds, and tells the search when to stop.</summary>
internal sealed class Effort(Deadline deadline, CancellationToken cancellationToken)
{
    private const int StepsBetweenChecks = 8192;
    private const int StepsOfGrace = 2_000_000;
    private const int QuickSteps = 60_000;
    private const long SetUpStepsPerSku = 4;
    private const long SetUpStepsPerSkuAndRule = 40;

    private readonly long started = Stopwatch.GetTimestamp();
    private HashSet<int>? sentToMilp;
    private long steps;
    private long stepsInTime;
    private long nextCheck;

    public bool IsSpent { get; private set; }

    /// <summary>
    /// Spent, and so long ago that even a first list and a fair bound must be given up. Small categories never are.
    /// </summary>
    public bool IsOverdue => IsSpent && steps > stepsInTime + StepsOfGrace;

    public bool IsQuick { get; private init; }

    public Deadline Deadline => deadline;

    public CancellationToken CancellationToken => cancellationToken;

    public int OrToolsSolves { get; private set; }

    /// <summary>A small, fixed allowance that does not cover OR-Tools.</summary>
    public static Effort Quick() => new(Deadline.Never, CancellationToken.None) { IsQuick = true };

    /// <summary>Whether even setting the search up fits the quick allowance.</summary>
    public static bool CouldBeQuick(CategoryProblem problem) =>
        problem.Skus.Length * (SetUpStepsPerSku + SetUpStepsPerSkuAndRule * problem.Rules.Length) <= QuickSteps;

    public void Spend(int work)
    {
        steps += work;
        if (steps >= nextCheck)
        {
            Check();
        }
    }

    /// <summary>Counts a run of OR-Tools, or refuses it when there is no time for one.</summary>
    public bool TryStartOrTools()
    {
        IsSpent |= IsQuick;
        Check();
        OrToolsSolves += IsSpent ? 0 : 1;
        return !IsSpent;
    }

    public void NoteSentToMilp(int sku) => (sentToMilp ??= []).Add(sku);

    public SolveStats StatsFor(CategoryProblem problem) =>
        new(Stopwatch.GetElapsedTime(started), problem.Skus.Length - (sentToMilp?.Count ?? 0), OrToolsSolves);

    /// <summary>Ends the search, as when a native solver has run into the deadline by its own clock.</summary>
    public void Stop() => IsSpent = true;

    public void Check()
    {
        nextCheck = steps + StepsBetweenChecks;
        cancellationToken.ThrowIfCancellationRequested();
        IsSpent |= deadline.HasPassed || (IsQuick && steps > QuickSteps);
        stepsInTime = IsSpent ? stepsInTime : steps;
    }
}
