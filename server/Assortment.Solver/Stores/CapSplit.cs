using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>The best split of a cap that was found, and a bound on every split.</summary>
internal sealed record Split(Share[] Shares, double Bound, bool IsProven);

/// <summary>
/// Maximises the sum of g_i(k_i) subject to the sum of k_i ≤ cap, over categories whose shortest known lists fit.
/// A price on each kept SKU gives a bound (Lagrange's) and rules out most counts. Then the knapsack over the bounds
/// says which counts are worth a solve, until the knapsack over the lists earns as much.
/// </summary>
internal sealed class CapSplit(CountProfile[] profiles, int cap, SolveContext context)
{
    private const int MostPrices = 40;

    // Even late solves give lists, and a few prices are what makes them a sensible split. So many SKUs take 0.1 s.
    private const int MostPricesWhenLate = 6;
    private const int MostSkusWhenLate = 300_000;

    private readonly double scale = profiles.Sum(profile => Gap.ScaleOf(profile.Problem));
    private readonly int pricesWhenLate =
        Math.Min(MostPricesWhenLate, MostSkusWhenLate / (1 + profiles.Sum(profile => profile.Problem.Skus.Length)));

    private readonly HashSet<(int Category, int Count)> tried = [];

    public async ValueTask<Split> FindAsync()
    {
        if (Share.Total(BestLists()).Count <= cap)
        {
            // The cap seems not to bind, so the solves that were cut short get the rest of the time.
            await SolveAsync([.. Unsettled(Unlimited())]);
        }

        if (Share.Total(BestLists()).Count <= cap)
        {
            return new Split(BestLists(), Share.Total(Unlimited()).Value, !Unsettled(Unlimited()).Any());
        }

        var (price, fitting) = await FindPriceAsync();
        var batches = new int[profiles.Length];
        while (true)
        {
            fitting = Choose([.. profiles.Select(profile => profile.Lists.ToArray())], price, fitting);
            var hoped = Choose([.. profiles.Select(profile => profile.Bounds.ToArray())], price, fitting);
            var bound = Share.Total(hoped).Value;
            var isProven = Closes(Share.Total(fitting).Value, bound) || !Unsettled(hoped).Any();

            // Once the store is proven, each category's own gap remains to be closed.
            var solves = isProven
                ? Unsettled(fitting).Where(solve => !IsOptimal(solve.Category, solve.Count)).ToList()
                : [.. Unsettled(hoped).SelectMany(solve => Around(solve.Category, solve.Count, batches))];
            if (!await SolveAsync(solves))
            {
                return new Split(fitting, bound, isProven);
            }
        }
    }

    /// <summary>Runs those that have not had their chance. False where there are none, or time is up.</summary>
    private async ValueTask<bool> SolveAsync(List<(int Category, int Count)> solves)
    {
        solves = context.IsOutOfTime ? [] : [.. solves.Except(tried)];
        tried.UnionWith(solves);
        await Concurrently.AllAsync(solves.Count, index =>
            profiles[solves[index].Category].SolveWithAtMostAsync(solves[index].Count, context));
        return solves.Count > 0;
    }

    private Share[] BestLists() => Array.ConvertAll(profiles, profile => profile.Lists.MaxBy(list => list.Value));

    private Share[] Unlimited() => Array.ConvertAll(profiles, profile => profile.Bounds.Last());

    /// <summary>
    /// Holds one split that is too long and one that fits, and tries the price at which they earn the same.
    /// </summary>
    private async ValueTask<(double Price, Share[] Fitting)> FindPriceAsync()
    {
        var tooLong = BestLists();
        var fitting = Array.ConvertAll(profiles, profile => profile.Lists.First());
        for (var round = 1; ; round++)
        {
            var (over, within) = (Share.Total(tooLong), Share.Total(fitting));
            var price = Math.Max(0, (over.Value - within.Value) / (over.Count - within.Count));
            var exploring = context.Exploring;
            var shares = await Concurrently.AllAsync(profiles.Length, async index =>
                tooLong[index] == fitting[index]
                    ? fitting[index]
                    : await profiles[index].SolveAtPriceAsync(price, exploring) ?? fitting[index]);
            var total = Share.Total(shares);
            if (Closes(within.Value, within.Value + total.NetOf(price) - within.NetOf(price)))
            {
                return (price, fitting);
            }

            if (total.Count > cap)
            {
                tooLong = [.. shares];
            }
            else
            {
                fitting = [.. shares];
            }

            if (total.Count == cap || round >= (context.IsOutOfTime ? pricesWhenLate : MostPrices))
            {
                return (price, fitting);
            }
        }
    }

    /// <summary>The best split from the menus, which can match <paramref name="known"/>.</summary>
    private Share[] Choose(Share[][] menus, double price, Share[] known)
    {
        var tops = Array.ConvertAll(menus, menu => menu.Max(share => share.NetOf(price)));
        var bound = tops.Sum() + price * cap;
        var slack = bound - Share.Total(known).Value + Gap.Noise(bound, scale + price * cap);

        // A share whose reduced cost is over the slack is in no split as good as the known one.
        Share[] Narrow(Share[] menu, int index) =>
        [
            .. Undominated(menu.Where(share =>
                share.Count == known[index].Count || tops[index] - share.NetOf(price) <= slack)),
        ];
        return SplitKnapsack.Choose([.. menus.Select(Narrow)], cap, context.CancellationToken);
    }

    private static IEnumerable<Share> Undominated(IEnumerable<Share> menu)
    {
        var best = double.NegativeInfinity;
        foreach (var share in menu)
        {
            if (share.Value > best)
            {
                best = share.Value;
                yield return share;
            }
        }
    }

    private IEnumerable<(int Category, int Count)> Unsettled(Share[] shares) => shares
        .Select((share, category) => (Category: category, share.Count))
        .Where(share => !profiles[share.Category].IsSettled(share.Count));

    /// <summary>The nearest open counts: twice as many each time for a category, to keep rounds few.</summary>
    private IEnumerable<(int Category, int Count)> Around(int category, int count, int[] batches)
    {
        batches[category] = Math.Clamp(2 * batches[category], 1, profiles[category].Problem.Skus.Length + 1);
        return profiles[category].Bounds
            .Where(share => !profiles[category].IsSettled(share.Count))
            .OrderBy(share => Math.Abs(share.Count - count))
            .Take(batches[category])
            .Select(share => (category, share.Count));
    }

    private bool IsOptimal(int category, int count) =>
        profiles[category].SolutionAt(count, context.Settings.RelativeGap).Status == SolveStatus.Optimal;

    private bool Closes(double objective, double bound) =>
        Proof.Closes(objective, bound, scale, context.Settings.RelativeGap);
}
