using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Scheduling;

/// <summary>
/// Where a solve runs. Any solve takes the long lane if a solver thread is free. The other two have one thread each
/// and a cap on the time of an attempt, so that short solves get past while long ones hold every solver thread.
/// </summary>
internal enum Lane
{
    Express,
    Medium,
    Long,
}

internal static class Lanes
{
    public const int ShortCount = (int)Lane.Long;
    public const int Count = ShortCount + 1;

    /// <summary>Above this, even setting up the solve can outlast the express lane.</summary>
    private const int MaxExpressSkus = 2000;

    /// <summary>How long one attempt may hold the lane.</summary>
    public static TimeSpan Slice(this Lane lane) => lane switch
    {
        Lane.Express => TimeSpan.FromMilliseconds(25),
        Lane.Medium => TimeSpan.FromMilliseconds(400),
        _ => TimeSpan.MaxValue,
    };

    public static Lane ShortestFor(CategoryProblem problem, SolveSettings settings) =>
        settings.Method == SolveMethod.PaperMilp || problem.Skus.Length > MaxExpressSkus ? Lane.Medium : Lane.Express;
}
