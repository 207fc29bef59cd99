using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>Rows over the free SKUs of one node. They give way by their rounding error, so they lose no list.</summary>
internal static class NodeRows
{
    /// <summary>
    /// Puts in the node's decisions, and leaves out each row that then holds whatever else is decided.
    /// </summary>
    public static LinearRow[] Restrict(Decisions decisions, in Node node, ReadOnlySpan<LinearRow> rows, Effort effort)
    {
        if (rows.IsEmpty)
        {
            return [];
        }

        var isFree = new bool[decisions.Keep.Length];
        foreach (ref readonly var sku in decisions.Free(node))
        {
            isFree[sku.Sku] = true;
        }

        var restriction = new RowRestriction(isFree, decisions.Keep, decisions.Padding);
        var restricted = new List<LinearRow>();
        foreach (var row in rows)
        {
            if (restriction.Of(row) is { } open)
            {
                restricted.Add(open);
            }

            effort.Spend(row.Terms.Length);
        }

        return [.. restricted];
    }

    /// <summary>The node's window and count range, for solvers that know only rows.</summary>
    public static List<LinearRow> OfRanges(Decisions decisions, in Node node)
    {
        var free = decisions.Free(node).ToArray();
        var rows = new List<LinearRow>();
        void AddRange(Func<Candidate, double> amountOf, double min, double max)
        {
            if (min > 0)
            {
                rows.Add(new LinearRow(Array.ConvertAll(free, sku => new Term(sku.Sku, amountOf(sku))), min));
            }

            if (max < free.Sum(amountOf))
            {
                rows.Add(new LinearRow(Array.ConvertAll(free, sku => new Term(sku.Sku, -amountOf(sku))), -max));
            }
        }

        AddRange(sku => sku.Units, node.Window.Low - node.Kept.Units, node.Window.High - node.Kept.Units);
        AddRange(_ => 1, node.Count.Min - node.Kept.Count, node.Count.Max - node.Kept.Count);
        return rows;
    }
}
