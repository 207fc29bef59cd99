using System.Collections.Immutable;

namespace Assortment.Solver.Model;

/// <summary>A store that follows a range: it keeps those of its own SKUs that are in the range.</summary>
/// <param name="Problem">The store's category, with all its requirements.</param>
/// <param name="Positions">For each of its SKUs, the position of that product in the range.</param>
internal sealed record Follower(CategoryProblem Problem, ImmutableArray<int> Positions)
{
    /// <summary>The store's own list under a range.</summary>
    public bool[] ListIn(ReadOnlySpan<bool> range)
    {
        var keep = new bool[Positions.Length];
        for (var index = 0; index < keep.Length; index++)
        {
            keep[index] = range[Positions[index]];
        }

        return keep;
    }
}
