using Assortment.Solver.Sequencing;

namespace Assortment.Solver.Chains;

/// <summary>
/// Looks for any allowed grouping, where stores' requirements clash. Each store joins the first group that still has a
/// range with it. One that fits nowhere goes first in the next attempt. If a few such attempts fail, each further one
/// starts from groups that avoid all the clashes found so far, and finds a new one if it fails. That ends with a
/// grouping, or with clashes that cannot all be avoided.
/// </summary>
internal sealed class FirstFit(GroupSolver solver, Clashes clashes, int maxRanges, SolveContext context)
{
    private const int PlainAttempts = 8;

    /// <summary>Null if it finds none. The groups may still miss a floor or a share of the ranges' own rules.</summary>
    public async ValueTask<IReadOnlyList<IEnumerable<int>>?> FindAsync() =>
        maxRanges <= clashes.TooFewRanges ? null : await ByMisfitsFirstAsync() ?? await ByAvoidingClashesAsync();

    private async ValueTask<List<List<int>>?> ByMisfitsFirstAsync()
    {
        var order = solver.AllStores.ToList();
        for (var attempt = 0; attempt < PlainAttempts && !solver.IsOutOfTime(context); attempt++)
        {
            List<List<int>> groups = [];
            if (await PlaceAllAsync(order, groups) is not { } misfit)
            {
                return groups;
            }

            order.Remove(misfit);
            order.Insert(0, misfit);
        }

        return null;
    }

    private async ValueTask<List<List<int>>?> ByAvoidingClashesAsync()
    {
        while (!solver.IsOutOfTime(context) && await clashes.PartAsync(maxRanges, context) is { } groups)
        {
            if (await clashes.TryLearnAsync(groups, context))
            {
                continue;
            }

            var others = solver.AllStores.Except(groups.SelectMany(group => group)).ToList();
            if (await PlaceAllAsync(others, groups) is not { } misfit)
            {
                return groups;
            }

            var refusals = groups.DefaultIfEmpty([]).Select(group => group.Prepend(misfit).ToList());
            if (solver.IsOutOfTime(context) || !await clashes.TryLearnAsync(refusals, context))
            {
                break;
            }
        }

        return null;
    }

    // Returns the first store that fits nowhere. Most fit the first group, so they go in batches that double while
    // that works and halve when not.
    private async ValueTask<int?> PlaceAllAsync(List<int> stores, List<List<int>> groups)
    {
        for (int next = 0, batch = 1; next < stores.Count;)
        {
            batch = Math.Min(batch, stores.Count - next);
            if (await TryPlaceAsync(stores.GetRange(next, batch), groups, batch > 1 ? 1 : maxRanges))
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

    private async ValueTask<bool> TryPlaceAsync(List<int> stores, List<List<int>> groups, int groupsToTry)
    {
        for (var place = 0; place < groupsToTry && place <= groups.Count && !solver.IsOutOfTime(context); place++)
        {
            var group = groups.ElementAtOrDefault(place) ?? [];
            if ((await clashes.CheckAsync(group.Concat(stores), context)).HasList)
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
