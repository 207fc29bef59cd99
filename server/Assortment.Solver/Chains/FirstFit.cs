using Assortment.Solver.Sequencing;

namespace Assortment.Solver.Chains;

/// <summary>
/// Looks for any allowed grouping, where stores' requirements clash. Each store joins the first group that still has a
/// range with it. One that fits nowhere goes first in the next attempt, so the few stores that cause the trouble gather
/// at the front, where they can prove that there is no grouping at all.
/// </summary>
internal static class FirstFit
{
    /// <summary>The groups, which meet the ranges' caps at least; or else the stores that fitted nowhere.</summary>
    public static async ValueTask<(List<IEnumerable<int>>? Groups, List<int> Misfits)> RunAsync(
        GroupSolver solver, int maxRanges, SolveContext context)
    {
        var capped = solver.Category with { Rules = Caps.Among(solver.Category.Rules) };
        async ValueTask<bool> FitAsync(IEnumerable<int> stores) => !solver.IsOutOfTime(context)
            && (await solver.SolveAsync(new RangeProblem(capped, [.. stores.Order()]).Simplest, context.Loose)).HasList;

        var misfits = new List<int>();
        for (var attempt = 0; attempt < AllGroupings.MaxStores && !solver.IsOutOfTime(context); attempt++)
        {
            var groups = new List<List<int>>();
            if (await PlaceAsync([.. misfits.Union(solver.AllStores)], groups, maxRanges, FitAsync) is not { } store)
            {
                return ([.. groups], []);
            }

            misfits.Remove(store);
            misfits.Insert(0, store);
        }

        return (null, misfits);
    }

    // Returns the first store that fits nowhere.
    private static async ValueTask<int?> PlaceAsync(
        List<int> stores, List<List<int>> groups, int maxRanges, Func<IEnumerable<int>, ValueTask<bool>> fitAsync)
    {
        foreach (var store in stores)
        {
            var place = 0;
            while (place < maxRanges && place <= groups.Count
                && !await fitAsync([.. groups.ElementAtOrDefault(place) ?? [], store]))
            {
                place++;
            }

            if (place == maxRanges || place > groups.Count)
            {
                return store;
            }

            if (place == groups.Count)
            {
                groups.Add([]);
            }

            groups[place].Add(store);
        }

        return null;
    }
}
