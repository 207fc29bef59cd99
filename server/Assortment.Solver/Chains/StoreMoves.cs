using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>
/// A local search on a grouping. It tries each store in every other group, adapts both groups' ranges, and makes the
/// move that gains most. Giving a store the best of the present ranges would not do: most of them break its d.
/// Several stores often hold one SKU in a range between them, so the first moves may lose a little, as in annealing.
/// </summary>
internal sealed class StoreMoves
{
    private const int MaxPasses = 3;
    private const int MaxWarmPasses = 3;
    private const int MaxWarmTries = 300;

    private readonly List<(int Store, FollowingList List, SharedList Range)> stores = [];
    private readonly List<SharedList> ranges = [];
    private readonly double leastGain;
    private readonly double heat;
    private readonly int warmTries;
    private readonly Random random = new(Seed: 1);
    private int tries;
    private int triesSinceMove;

    /// <param name="category">The chain.</param>
    /// <param name="groups">Where to start. No other stores take part.</param>
    /// <param name="heat">What a move may lose at first, on average. That falls to 0 within a few passes.</param>
    /// <param name="cancellationToken">Ends the setting up.</param>
    public StoreMoves(
        ChainCategory category, ImmutableArray<Group> groups, double heat, CancellationToken cancellationToken)
    {
        // A floor or a share of the range's own depends on which products its stores have, and is not heeded here.
        var costs = new CategoryProblem(category.Products, new Parameters(0, category.RangeCost, 0));
        var own = new Follower(
            costs with { Rules = RangeRules.ForAnyPart(category) },
            [.. Enumerable.Range(0, category.Products.Length)]);
        foreach (var group in groups)
        {
            var keep = new bool[category.Products.Length];
            foreach (var (position, product) in new RangeProblem(category, group.Stores).Products.Index())
            {
                keep[product] = group.Solution.Keep[position];
            }

            var range = new SharedList(keep, new FollowingList(own, cancellationToken));
            ranges.Add(range);
            foreach (var store in group.Stores)
            {
                var list = new FollowingList(category.Followers[store], cancellationToken);
                range.Attach(list);
                stores.Add((store, list, range));
            }
        }

        this.heat = heat;
        warmTries = heat > 0 ? Math.Min(MaxWarmTries, MaxWarmPasses * stores.Count) : 0;
        leastGain = SolveSettings.DefaultRelativeGap * stores.Average(store => store.List.Core.Magnitude);
    }

    public bool IsFinished =>
        (tries > warmTries && triesSinceMove >= stores.Count) || tries == warmTries + MaxPasses * stores.Count;

    public bool HasMoved => triesSinceMove < tries;

    public List<IEnumerable<int>> Groups =>
        [.. stores.GroupBy(store => store.Range, store => store.Store).Select(group => group.AsEnumerable())];

    public void TryNextStore()
    {
        var index = tries++ % stores.Count;
        var (store, list, range) = stores[index];
        var target = range.StoreCount > 1 ? Move(list, range) : range;
        stores[index] = (store, list, target);
        triesSinceMove = target == range ? triesSinceMove + 1 : 0;
    }

    // Returns the range that the store now follows.
    private SharedList Move(FollowingList store, SharedList from)
    {
        var before = from.Objective;
        from.Leave(store);
        var allowedLoss = tries < warmTries
            ? heat * (warmTries - tries) / warmTries * -Math.Log(1 - random.NextDouble())
            : 0;
        var best = (Range: from, Gain: before - from.Objective + leastGain - allowedLoss);
        foreach (var other in ranges.Where(range => range != from))
        {
            var without = other.Objective;
            if (other.TryJoin(store) && other.Objective - without > best.Gain)
            {
                best = (other, other.Objective - without);
            }

            other.Detach(store);
            other.UndoTrial();
        }

        if (best.Range == from)
        {
            from.UndoTrial();
            from.Attach(store);
        }
        else
        {
            from.KeepTrial();
            best.Range.TryJoin(store);
            best.Range.KeepTrial();
        }

        return best.Range;
    }
}
