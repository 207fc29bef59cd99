using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>Decides each SKU that a row needs: one whose other decision all the rest cannot make up for.</summary>
internal static class Propagation
{
    // A long chain of dependencies would take a round for each link; prices follow it faster.
    private const int MaxRounds = 4;

    /// <summary>Adds to <paramref name="decisions"/>. False if no list that follows them meets the rows.</summary>
    public static bool TryApply(LinearRow[] rows, Listing[] decisions)
    {
        var isUnsettled = true;
        for (var round = 0; isUnsettled && round < MaxRounds; round++)
        {
            isUnsettled = false;
            foreach (var row in rows)
            {
                var (room, largest) = RoomIn(row, decisions);
                if (room < 0)
                {
                    return false;
                }

                if (largest > room)
                {
                    isUnsettled |= Force(row, room, decisions);
                }
            }
        }

        return true;
    }

    // How far the row's best list exceeds its minimum, and the most that one undecided SKU could take away.
    private static (double Room, double Largest) RoomIn(LinearRow row, Listing[] decisions)
    {
        double best = 0, magnitude = Math.Abs(row.Min), largest = 0;
        foreach (var (sku, coefficient) in row.Terms)
        {
            var decision = decisions[sku];
            var amount = decision == Listing.MustKeep ? coefficient
                : decision == Listing.Free ? double.MaxNative(0, coefficient)
                : 0;
            best += amount;
            magnitude += Math.Abs(coefficient);
            largest = double.MaxNative(largest, decision == Listing.Free ? Math.Abs(coefficient) : 0);
        }

        return (best - row.Min + magnitude * RoundingError.OfSum(row.Terms.Length), largest);
    }

    private static bool Force(LinearRow row, double room, Listing[] decisions)
    {
        var hasDecided = false;
        foreach (var (sku, coefficient) in row.Terms)
        {
            if (decisions[sku] == Listing.Free && Math.Abs(coefficient) > room)
            {
                decisions[sku] = coefficient > 0 ? Listing.MustKeep : Listing.MustDelist;
                hasDecided = true;
            }
        }

        return hasDecided;
    }
}
