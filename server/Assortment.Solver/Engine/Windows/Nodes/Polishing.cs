using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// A list can be within the gap and still hold a plain mistake, such as an unsold SKU that costs a millionth of the
/// profit. One pass changes each decision that gains by itself.
/// </summary>
internal static class Polishing
{
    private const int MaxRowChecks = 200;

    /// <summary>Improves the incumbent. No allowed list earns more than <paramref name="bound"/>.</summary>
    public static void Apply(SearchState search, double bound)
    {
        var (incumbent, keep, skus) = (search.Incumbent, search.Keep, search.Problem.Skus);
        incumbent.Keep.CopyTo(keep, 0);
        var (list, toBeat, rowChecks) = (search.BestTotals, incumbent.ToBeat, 0);
        for (var index = 0; index < skus.Length; index++)
        {
            var sku = search.CandidateAt(index);
            var changed = keep[index] ? list.Minus(sku) : list.Plus(sku);
            var objective = search.Objective.Of(changed);
            if (objective <= toBeat
                || objective > bound + incumbent.Tolerance
                || changed.Units < search.VolumeFloor
                || !search.Root.Count.Contains(changed.Count)
                || skus[index].Listing != Listing.Free)
            {
                continue;
            }

            keep[index] ^= true;
            if (search.Rows.Length == 0 || (rowChecks++ < MaxRowChecks && LinearRow.AllHold(search.Rows, keep)))
            {
                (list, toBeat) = (changed, objective + (incumbent.ToBeat - incumbent.Objective));
            }
            else
            {
                keep[index] ^= true;
            }
        }

        if (toBeat > incumbent.ToBeat)
        {
            search.OfferDecisions();
        }
    }
}
