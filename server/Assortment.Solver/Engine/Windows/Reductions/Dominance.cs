using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Orders SKUs that no rule tells apart, such as a brand's bottles of one size. Swapping one for another that has dq
/// more units, dv more value and dc more cost leads to a list of some volume V, and changes Z by
/// <code>(1 - s)*dv - dc + s*Q*(dv - y*dq)/V,   with y the R/V before the swap</code>
/// If dq is not negative and the swap cannot lose, the second SKU dominates the first. Of all optimal lists, one with
/// the most volume then keeps the first only with the second, in whichever window it lies.
/// </summary>
internal static class Dominance
{
    // Among SKUs sorted by units, the nearest ones give the tightest order.
    private const int NeighboursTried = 16;

    /// <summary>One row for each pair that it orders. They spare CP-SAT many lists that are nearly alike.</summary>
    /// <param name="decisions">Those of the node.</param>
    /// <param name="node">Its window is positive.</param>
    /// <param name="rules">Every rule that can still fail, the groups included, over the free SKUs.</param>
    /// <param name="objective">Z.</param>
    public static List<LinearRow> RowsOf(
        Decisions decisions, in Node node, IEnumerable<LinearRow> rules, PaperObjective objective)
    {
        var reach = NodeReach.Of(decisions, node);
        bool Dominates(in Candidate larger, in Candidate smaller)
        {
            var value = larger.Value - smaller.Value;
            var excess = value - reach.GreatestMargin * (larger.Units - smaller.Units);
            var substituted = excess / (excess < 0 ? reach.LeastVolume : reach.GreatestVolume);
            return objective.DirectShare * value + objective.SubstitutableUnits * substituted
                >= larger.Cost - smaller.Cost;
        }

        var kindOf = KindsUnder(rules, decisions.Keep.Length);
        Candidate[] sorted =
            [.. decisions.Free(node).ToArray().OrderBy(sku => (kindOf[sku.Sku], -sku.Units, -sku.Value, sku.Cost))];
        var rows = new List<LinearRow>();
        foreach (var (position, sku) in sorted.Index())
        {
            Candidate? last = null;
            for (var index = position - 1; index >= Math.Max(0, position - NeighboursTried); index--)
            {
                var larger = sorted[index];
                var isImplied = last is { } between && Dominates(larger, between);
                if (kindOf[larger.Sku] == kindOf[sku.Sku] && !isImplied && Dominates(larger, sku))
                {
                    rows.Add(new LinearRow([new Term(larger.Sku, 1), new Term(sku.Sku, -1)], 0));
                    last = larger;
                }
            }
        }

        return rows;
    }

    // By SKU, a number that two SKUs share only if they have the same coefficient in every row and total.
    private static int[] KindsUnder(IEnumerable<LinearRow> rules, int skuCount)
    {
        var kindOf = new int[skuCount];
        var kinds = new Dictionary<(int Column, int EarlierKind, double Coefficient), int>();
        var columns = rules.SelectMany(row => (Term[][])[row.Terms, row.Total?.Terms ?? []]).Distinct();
        foreach (var (column, terms) in columns.Index())
        {
            foreach (var (sku, coefficient) in terms)
            {
                var key = (column, kindOf[sku], coefficient);
                kinds.TryAdd(key, kinds.Count + 1);
                kindOf[sku] = kinds[key];
            }
        }

        return kindOf;
    }
}
