using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Proposition 3. With one margin p, Z = s*Q*p + the sum of (1 - s)*p*q - c over the kept SKUs. If p is not negative
/// and the costs are equal, a larger SKU is better in both profit and volume, so the optimum keeps the largest ones:
/// all that gain, and then as many as the floor needs. Rules and counts make it unsound.
/// </summary>
internal static class UniformMargin
{
    public static void Apply(SearchState search, ref Node node)
    {
        if (node.FreeCount == 0 || !Holds(search, node))
        {
            return;
        }

        var free = search.Free(node);
        free.Sort(static (left, right) => (right.Units, left.Sku).CompareTo((left.Units, right.Sku)));
        foreach (var sku in free)
        {
            var isKept = node.Kept.Units < node.Window.Low || search.Objective.DirectShare * sku.Value >= sku.Cost;
            search.Keep[sku.Sku] = isKept;
            if (isKept)
            {
                node.Kept = node.Kept.Plus(sku);
            }
        }

        node.FreeCount = 0;
    }

    private static bool Holds(SearchState search, in Node node)
    {
        var first = search.Free(node)[0];
        var margin = search.Problem.Skus[first.Sku].UnitMargin;
        foreach (ref readonly var sku in search.Problem.Skus.AsSpan())
        {
            if (sku.UnitMargin != margin && sku.Units > 0 && sku.Listing != Listing.MustDelist)
            {
                return false;
            }
        }

        foreach (ref readonly var sku in search.Free(node))
        {
            if (sku.Cost != first.Cost)
            {
                return false;
            }
        }

        return margin >= 0;
    }
}
