using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>OR-Tools cannot be stopped while it loads a model, which takes seconds for a million variables.</summary>
internal static class LoadingTime
{
    // Twice what GLOP takes to build, load and free a model of 200,000 variables. CP-SAT takes about as long.
    private const double SecondsPerVariable = 5e-6;
    private const double SecondsPerTerm = 1e-6;

    // A small model is worth a try until the last moment.
    private const double AllowedOverrun = 0.05;

    /// <summary>Whether a model of this size can be loaded by about the deadline.</summary>
    public static bool HasTimeToLoad(this Effort effort, int variables, LinearRow[] rows) =>
        variables * SecondsPerVariable + rows.Sum(row => (long)row.Terms.Length) * SecondsPerTerm
        <= effort.Deadline.Remaining.TotalSeconds + AllowedOverrun;
}
