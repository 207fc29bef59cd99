using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Requirements;

/// <summary>
/// Drops requirements that cannot hold together for as long as the rest is proven infeasible. Whenever time runs out,
/// what is left is still a conflict.
/// </summary>
internal static class DeletionFilter
{
    /// <summary>Drops candidates from the end, in batches that double while that works and halve when not.</summary>
    /// <param name="candidates">They cannot all hold.</param>
    /// <param name="problemWith">The problem that has only these of them.</param>
    /// <param name="context">Until when.</param>
    /// <param name="neededWith">
    /// Given a requirement that is needed, the problem without it and a list for that: which others are needed too.
    /// </param>
    public static async ValueTask<(List<T> Needed, bool IsMinimal)> ShrinkAsync<T>(
        List<T> candidates,
        Func<IEnumerable<T>, CategoryProblem> problemWith,
        SolveContext context,
        Func<T, CategoryProblem, Solution, Func<T, bool>>? neededWith = null)
        where T : IEquatable<T>
    {
        var needed = new List<T>();
        for (var batch = candidates.Count; candidates.Count > 0;)
        {
            batch = Math.Min(batch, candidates.Count);
            var rest = problemWith(needed.Concat(candidates.SkipLast(batch)));
            var solution = context.IsOutOfTime ? null : await context.SolveAsync(rest);
            if (solution is null or { Status: SolveStatus.NotFound })
            {
                return ([.. needed, .. candidates], false);
            }

            if (solution.Status == SolveStatus.Infeasible)
            {
                candidates = candidates[..^batch];
                batch *= 2;
            }
            else if (batch > 1)
            {
                batch /= 2;
            }
            else
            {
                var last = candidates[^1];
                var isAlsoNeeded = neededWith?.Invoke(last, rest, solution);
                var isNeeded = candidates.ToLookup(other => other.Equals(last) || isAlsoNeeded?.Invoke(other) == true);
                needed.AddRange(isNeeded[true]);
                candidates = [.. isNeeded[false]];
            }
        }

        return (needed, true);
    }
}
