using System.Collections.Immutable;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>A list that follows a range: a store's, or the one that carries the range's own costs and caps.</summary>
internal sealed class FollowingList
{
    public FollowingList(Follower follower, CancellationToken cancellationToken)
    {
        Core = new FlipProblem(follower.Problem, Tuning.Default, cancellationToken).Root;
        List = new WorkingList(CoreColumns.Of(Core), new bool[Core.Count]);
        Products = follower.Positions;
    }

    public Core Core { get; }

    public WorkingList List { get; }

    /// <summary>For each of its SKUs, that product's position in the chain.</summary>
    public ImmutableArray<int> Products { get; }
}
