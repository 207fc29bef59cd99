using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Fixes each SKU that a row needs: one whose other decision it cannot make up for with all the rest.
/// </summary>
internal readonly struct RowPropagation(Dictionary<int, Listing> forced) : IFixingRule
{
    // A long chain of dependencies would take a round per link; GLOP and CP-SAT follow it faster.
    private const int MaxRounds = 4;

    /// <summary>
    /// False if the node has no list. Otherwise <paramref name="rows"/> are those that can still fail.
    /// </summary>
    public static bool TryApply(SearchState search, ref Node node, out LinearRow[] rows)
    {
        rows = NodeRows.Restrict(search, node, search.Rows);
        for (var round = 0; rows.Length > 0 && round < MaxRounds; round++)
        {
            var forced = new Dictionary<int, Listing>();
            foreach (var row in rows)
            {
                if (!TryCollect(row, search.Padding, forced))
                {
                    return false;
                }
            }

            if (forced.Count == 0)
            {
                break;
            }

            search.Fix(ref node, new RowPropagation(forced));
            if (!RangePropagation.TryApply(search, ref node))
            {
                return false;
            }

            rows = NodeRows.Restrict(search, node, search.Rows);
        }

        return true;
    }

    public Listing Decide(in Candidate sku) => forced.GetValueOrDefault(sku.Sku);

    private static bool TryCollect(LinearRow row, double padding, Dictionary<int, Listing> forced)
    {
        var room = row.Reach(padding).Greatest * (1 + padding) - row.Min;
        foreach (var term in row.LargestCoefficient > room ? row.Expand() : [])
        {
            if (Math.Abs(term.Coefficient) > room)
            {
                forced[term.Sku] = term.Coefficient > 0 ? Listing.MustKeep : Listing.MustDelist;
            }
        }

        return room >= 0;
    }
}
