using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Fixes each SKU that a row needs: one whose other decision it cannot make up for with all the rest.
/// </summary>
internal readonly struct RowPropagation(Dictionary<int, Listing> forced) : IFixingRule
{
    /// <summary>Returns how many SKUs it fixed, or null if the node has no list.</summary>
    public static int? Apply(Decisions decisions, ref Node node, LinearRow[] rows, Effort effort)
    {
        Dictionary<int, Listing>? forced = null;
        foreach (var row in rows)
        {
            var room = row.Reach(decisions.Padding).Greatest * (1 + decisions.Padding) - row.Min;
            if (room < 0)
            {
                return null;
            }

            var terms = row.LargestCoefficient > room && !effort.IsOverdue ? row.Expand() : [];
            effort.Spend(terms.Length);
            foreach (var term in terms)
            {
                if (Math.Abs(term.Coefficient) > room)
                {
                    forced ??= [];
                    forced[term.Sku] = term.Coefficient > 0 ? Listing.MustKeep : Listing.MustDelist;
                }
            }
        }

        return forced is null ? 0 : decisions.Fix(ref node, new RowPropagation(forced));
    }

    public Listing Decide(in Candidate sku) => forced.GetValueOrDefault(sku.Sku);
}
