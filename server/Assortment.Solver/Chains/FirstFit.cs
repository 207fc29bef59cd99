using Assortment.Solver.Sequencing;

namespace Assortment.Solver.Chains;

/// <summary>
/// Looks for any allowed grouping, where stores' requirements clash. Each store joins the first group that still has a
/// range with it. One that fits nowhere goes first in the next attempt, so the few stores that cause the trouble gather
/// at the front, where they can prove that there is no grouping at all.
/// </summary>
internal sealed class FirstFit(GroupSolver solver, int maxRanges, SolveContext context)
{
    private readonly ChainCategory relaxed = solver.Category with { Rules = RangeRules.ForAnyPart(solver.Category) };
    private readonly List<List<int>> groups = [];

    /// <summary>The stores that have fitted nowhere.</summary>
    public List<int> Misfits { get; } = [];

    /// <summary>Null if it finds none. The groups may still miss a floor or a share of the ranges' own rules.</summary>
    public async ValueTask<List<IEnumerable<int>>?> FindAsync()
    {
        for (var attempt = 0; attempt < AllGroupings.MaxStores && !solver.IsOutOfTime(context); attempt++)
        {
            if (await PlaceAllAsync([.. Misfits.Union(solver.AllStores)]) is not { } misfit)
            {
                return [.. groups];
            }

            Misfits.Remove(misfit);
            Misfits.Insert(0, misfit);
        }

        return null;
    }

    // Returns the first store that fits nowhere. Most fit the first group, so they go in batches that double while
    // that works and halve when not.
    private async ValueTask<int?> PlaceAllAsync(List<int> stores)
    {
        groups.Clear();
        for (int next = 0, batch = 1; next < stores.Count;)
        {
            batch = Math.Min(batch, stores.Count - next);
            if (await TryPlaceAsync(stores.GetRange(next, batch), batch > 1 ? 1 : maxRanges))
            {
                next += batch;
                batch *= 2;
            }
            else if (batch > 1)
            {
                batch /= 2;
            }
            else
            {
                return stores[next];
            }
        }

        return null;
    }

    private async ValueTask<bool> TryPlaceAsync(List<int> stores, int groupsToTry)
    {
        for (var place = 0; place < groupsToTry && place <= groups.Count && !solver.IsOutOfTime(context); place++)
        {
            var group = groups.ElementAtOrDefault(place) ?? [];
            var range = new RangeProblem(relaxed, [.. group.Concat(stores).Order()]);
            if ((await solver.SolveAsync(range.Simplest, context.Loose)).HasList)
            {
                group.AddRange(stores);
                if (place == groups.Count)
                {
                    groups.Add(group);
                }

                return true;
            }
        }

        return false;
    }
}
