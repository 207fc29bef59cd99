using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// Splits a node by the volume of one store. Where d is low, or many flips are likely, a store's volume can lie
/// anywhere, and the bound on its ratio alone can make up most of the gap.
/// </summary>
internal static class VolumeBranches
{
    // Among more stores than this, no single one is to blame.
    private const int MaxStores = 8;

    private const double ShareOfGapToBlame = 0.3;
    private const double NarrowestWindow = 1.002;

    // A wider window is cut at its geometric middle, since the ratio depends on 1/V.
    private const double WideWindow = 2;

    // A narrower one is cut at the relaxed solution, but no nearer to an edge than this share of its width.
    private const double LeastPart = 0.2;

    /// <summary>Null where no store is worth it.</summary>
    public static (Node Likelier, Node Other)? Of(Node node, Relaxation relaxation, double gap)
    {
        var stores = node.Core.Pools.Index().Where(entry => entry.Item is OpenPool).Take(MaxStores + 1).ToList();
        if (stores.Count is 0 or > MaxStores)
        {
            return null;
        }

        var (index, excess) = stores
            .Select(store => (store.Index, Excess: ExcessOf((OpenPool)store.Item, store.Index, relaxation)))
            .MaxBy(store => store.Excess);
        var pool = (OpenPool)node.Core.Pools[index];
        var low = Math.Max(pool.Floor, pool.KeptUnits > 0 ? pool.KeptUnits : pool.Members.Min(member => member.Units));
        var high = pool.Ceiling();
        if (!(excess > ShareOfGapToBlame * gap && high > NarrowestWindow * low))
        {
            return null;
        }

        var volume = pool.KeptUnits + pool.Members.Sum(member => member.Units * relaxation.Shares[member.Sku]);
        var middle = high > WideWindow * low
            ? Math.Sqrt(low * high)
            : Math.Clamp(volume, low + LeastPart * (high - low), high - LeastPart * (high - low));
        Node Part(double from, double to)
        {
            Pool[] pools = [.. node.Core.Pools];
            pools[index] = pool with { Window = (from, to) };
            return node.Branch() with { Core = node.Core with { Pools = pools } };
        }

        var (lower, upper) = (Part(pool.Floor, middle), Part(middle, high));
        return volume <= middle ? (lower, upper) : (upper, lower);
    }

    // What the bound credits the relaxed solution's flips with in this store, beyond what they gain alone.
    private static double ExcessOf(OpenPool pool, int index, Relaxation relaxation)
    {
        var order = relaxation.Linear.Order;
        var credits = new FlipCredits(order);
        OpenPoolBound.Credit(pool, index, order, credits);
        double FlippedShareOf(int sku) => relaxation.Shares[sku] - (order.Reference[sku] ? 1 : 0);
        return pool.Members.Sum(member => Math.Abs(credits.Charges[member.Sku] * FlippedShareOf(member.Sku)));
    }
}
