using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>Turns a relaxed solution into lists.</summary>
internal static class Rounding
{
    /// <summary>
    /// Offers the solution rounded up and rounded down, and the best list that is one SKU away: rounded up less one
    /// SKU, or rounded down plus one. The latter often fills the volume floor far more tightly.
    /// </summary>
    public static void Offer(SearchState search, in Node node, Relaxation relaxation)
    {
        var (keep, roundedUp) = (relaxation.Keep, relaxation.Totals);
        if (search.Objective.Of(roundedUp) > search.Incumbent.ToBeat)
        {
            search.Offer(node, keep);
        }

        if (relaxation.Critical is not { } critical)
        {
            return;
        }

        var roundedDown = roundedUp.Minus(critical);
        var (bestObjective, bestSku) = (search.Incumbent.ToBeat, -1);
        foreach (ref readonly var sku in search.Free(node))
        {
            var list = keep[sku.Sku] ? roundedUp.Minus(sku) : roundedDown.Plus(sku);
            if (list.Units >= search.VolumeFloor
                && node.Count.Contains(list.Count)
                && search.Objective.Of(list) is var objective
                && objective > bestObjective)
            {
                (bestObjective, bestSku) = (objective, sku.Sku);
            }
        }

        if (bestSku >= 0)
        {
            var wasKept = keep[bestSku];
            (keep[critical.Sku], keep[bestSku]) = (wasKept, !wasKept);
            search.Offer(node, keep);
            (keep[bestSku], keep[critical.Sku]) = (wasKept, true);
        }
    }
}
