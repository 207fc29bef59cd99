using System.Numerics;

namespace Assortment.Solver.Stores;

/// <summary>A number of SKUs for one category, and what it earns with them.</summary>
internal readonly record struct Share(int Count, double Value)
{
    public static Share Total(IEnumerable<Share> shares) =>
        shares.Aggregate(default(Share), (sum, share) => new(sum.Count + share.Count, sum.Value + share.Value));

    public double NetOf(double price) => Value - price * Count;
}

/// <summary>
/// The multiple-choice knapsack: one share for each category, the most value within the cap. Dynamic programming
/// over counts needs no concavity. It halves the categories, as Hirschberg does, to keep one row in memory.
/// </summary>
internal static class SplitKnapsack
{
    /// <summary>Each menu has rising counts, and the first shares of all fit the cap together.</summary>
    public static Share[] Choose(Share[][] menus, int cap, CancellationToken cancellationToken)
    {
        var chosen = new Share[menus.Length];
        if (menus.Length > 0)
        {
            Choose(menus, cap - menus.Sum(menu => menu[0].Count), chosen, cancellationToken);
        }

        return chosen;
    }

    /// <summary>The room is what the cap leaves over the first shares.</summary>
    private static void Choose(
        ReadOnlySpan<Share[]> menus, int room, Span<Share> chosen, CancellationToken cancellationToken)
    {
        if (menus is [var menu])
        {
            chosen[0] = menu.Where(share => share.Count - menu[0].Count <= room).MaxBy(share => share.Value);
            return;
        }

        var half = menus.Length / 2;
        var left = BestByRoom(menus[..half], room, cancellationToken);
        var right = BestByRoom(menus[half..], room, cancellationToken);
        var leftRoom = Enumerable.Range(0, left.Length)
            .MaxBy(used => left[used] + right[Math.Min(room - used, right.Length - 1)]);
        Choose(menus[..half], leftRoom, chosen[..half], cancellationToken);
        Choose(menus[half..], room - leftRoom, chosen[half..], cancellationToken);
    }

    /// <summary>The best gain over the first shares with each amount of room, as far as more room is of use.</summary>
    private static double[] BestByRoom(ReadOnlySpan<Share[]> menus, int room, CancellationToken cancellationToken)
    {
        var usable = 0;
        foreach (var menu in menus)
        {
            usable += menu[^1].Count - menu[0].Count;
        }

        var best = new double[Math.Min(room, usable) + 1];
        var before = new double[best.Length];
        foreach (var menu in menus)
        {
            cancellationToken.ThrowIfCancellationRequested();
            best.CopyTo(before, 0);
            foreach (var share in menu.AsSpan(1))
            {
                var taken = Math.Min(share.Count - menu[0].Count, best.Length);
                RaiseTo(best.AsSpan(taken), before, share.Value - menu[0].Value);
            }
        }

        return best;
    }

    private static void RaiseTo(Span<double> best, ReadOnlySpan<double> before, double gain)
    {
        var gains = new Vector<double>(gain);
        var index = 0;
        for (; index <= best.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            Vector.MaxNative(new Vector<double>(best[index..]), new Vector<double>(before[index..]) + gains)
                .CopyTo(best[index..]);
        }

        for (; index < best.Length; index++)
        {
            best[index] = Math.Max(best[index], before[index] + gain);
        }
    }
}
