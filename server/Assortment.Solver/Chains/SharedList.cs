using Assortment.Solver.Engine.Flips.Lists;

namespace Assortment.Solver.Chains;

/// <summary>
/// A range that stores can join and leave, and that adapts to them flip by flip. It only estimates what a group of
/// stores could earn, far faster than a solve; a grouping that it suggests is solved afresh.
/// </summary>
internal sealed class SharedList
{
    private const int MaxRepairs = 100;
    private const int MaxPasses = 2;

    private readonly bool[] keep;
    private readonly List<FollowingList> members = [];

    // For each product, the lists that have it. The first is the range's own.
    private readonly List<(WorkingList List, int Sku)>[] holders;
    private readonly Stack<int> flipsOnTrial = new();

    public SharedList(bool[] keep, FollowingList own)
    {
        this.keep = keep;
        holders = Array.ConvertAll(keep, _ => new List<(WorkingList, int)>());
        Attach(own);
    }

    public double Objective => members.Sum(member => member.List.Objective);

    public int StoreCount => members.Count - 1;

    /// <summary>Makes a store follow the range as it is.</summary>
    public void Attach(FollowingList store)
    {
        members.Add(store);
        foreach (var (sku, product) in store.Products.Index())
        {
            holders[product].Add((store.List, sku));
            if (store.List.Keep[sku] != keep[product])
            {
                store.List.Flip(sku);
            }
        }
    }

    public void Detach(FollowingList store)
    {
        members.Remove(store);
        foreach (var (sku, product) in store.Products.Index())
        {
            holders[product].RemoveAt(holders[product].LastIndexOf((store.List, sku)));
        }
    }

    /// <summary>Takes a store in and adapts the range, on trial. False if the store's list stays forbidden.</summary>
    public bool TryJoin(FollowingList store)
    {
        Attach(store);
        foreach (var product in store.Products)
        {
            if (holders[product].Count == 2 && !keep[product] && GainOf(product) is not null)
            {
                Flip(product);
            }
        }

        if (!TryRepair(store))
        {
            return false;
        }

        Improve();
        return true;
    }

    /// <summary>Lets a store go and adapts the range, on trial.</summary>
    public void Leave(FollowingList store)
    {
        Detach(store);
        foreach (var product in store.Products)
        {
            if (holders[product].Count == 1 && keep[product])
            {
                Flip(product);
            }
        }

        Improve();
    }

    public void KeepTrial() => flipsOnTrial.Clear();

    public void UndoTrial()
    {
        while (flipsOnTrial.TryPop(out var product))
        {
            Toggle(product);
        }
    }

    // Mends the store's first broken row by the flip that loses least for how much it mends, and so on.
    private bool TryRepair(FollowingList store)
    {
        for (var repair = 0; repair < MaxRepairs && store.List.FirstBrokenRow is >= 0 and var row; repair++)
        {
            var shortfall = -store.List.SurplusOf(row);
            var best = (Product: -1, Rate: double.NegativeInfinity);
            foreach (var (sku, coefficient) in store.Core.Rows[row].Terms)
            {
                var product = store.Products[sku];
                if (keep[product] == (coefficient < 0)
                    && GainOf(product) / Math.Min(shortfall, Math.Abs(coefficient)) is { } rate
                    && rate > best.Rate)
                {
                    best = (product, rate);
                }
            }

            if (best.Product < 0)
            {
                return false;
            }

            Flip(best.Product);
        }

        return store.List.FirstBrokenRow < 0;
    }

    private void Improve()
    {
        var gainers = new PriorityQueue<int, double>();
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            for (var product = 0; product < keep.Length; product++)
            {
                if (holders[product].Count > 1 && GainOf(product) is > 0 and var gain)
                {
                    gainers.Enqueue(product, -gain);
                }
            }

            if (gainers.Count == 0)
            {
                return;
            }

            while (gainers.TryDequeue(out var product, out _))
            {
                if (GainOf(product) > 0)
                {
                    Flip(product);
                }
            }
        }
    }

    // Null if the flip would break a row.
    private double? GainOf(int product)
    {
        var gain = 0.0;
        foreach (var (list, sku) in holders[product])
        {
            if (!list.MayFlip(sku))
            {
                return null;
            }

            gain += list.GainOf(sku);
        }

        return gain;
    }

    private void Flip(int product)
    {
        flipsOnTrial.Push(product);
        Toggle(product);
    }

    private void Toggle(int product)
    {
        keep[product] ^= true;
        foreach (var (list, sku) in holders[product])
        {
            list.Flip(sku);
        }
    }
}
