using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>Turns a relaxed solution into lists.</summary>
internal static class Rounding
{
    /// <summary>
    /// Offers the solution rounded up and rounded down, and the best list that is one SKU away: rounded up less one
    /// SKU, or rounded down plus one. The latter often fills the volume floor far more tightly.
    /// </summary>
    public static void Offer(Decisions decisions, Judge judge, in Node node, Relaxation relaxation)
    {
        var keep = relaxation.Keep;
        var roundedUp = relaxation.Totals;
        if (judge.IsPromising(roundedUp))
        {
            judge.Offer(node, keep);
        }

        if (relaxation.Critical is not { } critical)
        {
            return;
        }

        var roundedDown = roundedUp.Minus(critical);
        var bestObjective = judge.Incumbent.ToBeat;
        var bestSku = -1;
        var formula = judge.Objective;
        var volumeFloor = judge.VolumeFloor;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            var list = keep[sku.Sku] ? roundedUp.Minus(sku) : roundedDown.Plus(sku);
            if (list.Units < volumeFloor || !node.Count.Contains(list.Count))
            {
                continue;
            }

            var objective = formula.Of(list);
            if (objective > bestObjective)
            {
                bestObjective = objective;
                bestSku = sku.Sku;
            }
        }

        if (bestSku >= 0)
        {
            var wasKept = keep[bestSku];
            keep[critical.Sku] = wasKept;
            keep[bestSku] = !wasKept;
            judge.Offer(node, keep);
            keep[bestSku] = wasKept;
            keep[critical.Sku] = true;
        }
    }
}
