using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// Makes a list the incumbent if it is allowed and better. Each is valued afresh, so the rounding errors of the step
/// that found it cannot reach the result.
/// </summary>
internal sealed class Judge(
    Decisions decisions, Incumbent incumbent, PaperObjective objective, double volumeFloor, Constraints constraints)
{
    public Incumbent Incumbent => incumbent;

    public PaperObjective Objective => objective;

    /// <summary>d*Q, less the tolerance.</summary>
    public double VolumeFloor => volumeFloor;

    /// <summary>Those of the incumbent.</summary>
    public Totals BestTotals { get; private set; }

    /// <summary>Whether a list with these totals would win, if it meets the rules.</summary>
    public bool IsPromising(in Totals list) =>
        objective.Of(list) > incumbent.ToBeat && list.Units >= volumeFloor && constraints.Count.Contains(list.Count);

    /// <summary>Completes the node's decisions with <paramref name="keep"/>, by SKU, and considers that list.</summary>
    public Totals Offer(in Node node, ReadOnlySpan<bool> keep)
    {
        var list = node.Kept;
        var whole = decisions.Keep;
        foreach (ref readonly var sku in decisions.Free(node))
        {
            whole[sku.Sku] = keep[sku.Sku];
            if (keep[sku.Sku])
            {
                list = list.Plus(sku);
            }
        }

        Consider(whole, list);
        return list;
    }

    /// <summary>Considers a whole list, whose totals have just been added up.</summary>
    public void Consider(ReadOnlySpan<bool> keep, in Totals list)
    {
        if (IsPromising(list) && constraints.RulesHold(keep))
        {
            incumbent.Replace(keep, objective.Of(list));
            BestTotals = list;
        }
    }
}
