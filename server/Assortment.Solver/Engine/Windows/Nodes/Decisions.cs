using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// Which SKUs the current node has fixed, and how. Its free SKUs are a prefix of <see cref="Candidates"/>, and fixing
/// only reorders that prefix, so a depth-first search needs no copies and nothing to undo.
/// </summary>
internal sealed class Decisions(Candidate[] candidates, bool[] keep, Effort effort)
{
    public Candidate[] Candidates => candidates;

    /// <summary>By SKU: the decision where the current node has fixed it, and scratch where it is free.</summary>
    public bool[] Keep => keep;

    /// <summary>
    /// The relative error of a sum of units. Each edge of a window gives way by it, so no list falls between.
    /// </summary>
    public double Padding { get; } = RoundingError.OfSum(keep.Length);

    public Span<Candidate> Free(in Node node) => candidates.AsSpan(0, node.FreeCount);

    public double FreeUnits(in Node node)
    {
        var units = 0.0;
        foreach (ref readonly var sku in Free(node))
        {
            units += sku.Units;
        }

        return units;
    }

    /// <summary>Applies a reduction to the node's free SKUs, and returns how many it fixed.</summary>
    public int Fix<TRule>(ref Node node, TRule rule)
        where TRule : IFixingRule, allows ref struct
    {
        var free = Free(node);
        var kept = node.Kept;
        var isKept = keep;
        var stillFree = 0;
        for (var index = 0; index < free.Length; index++)
        {
            var sku = free[index];
            var decision = rule.Decide(sku);
            if (decision == Listing.Free)
            {
                free[index] = free[stillFree];
                free[stillFree++] = sku;
            }
            else if (decision == Listing.MustKeep)
            {
                isKept[sku.Sku] = true;
                kept = kept.Plus(sku);
            }
            else
            {
                isKept[sku.Sku] = false;
            }
        }

        node.Kept = kept;
        node.FreeCount = stillFree;
        effort.Spend(free.Length);
        return free.Length - stillFree;
    }
}
