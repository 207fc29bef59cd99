using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>Fixes what the window, the count, the rows and the groups force, as far as each leads to more.</summary>
internal readonly struct Propagation(Decisions decisions, LinearRow[] allRows, NodeGroups? groups, Effort effort)
{
    // A long chain of dependencies would take a round per link; GLOP and CP-SAT follow it faster.
    private const int MaxRounds = 4;

    /// <summary>
    /// False if the node has no list. Otherwise <paramref name="rows"/> are those that can still fail, and the groups
    /// have the node loaded.
    /// </summary>
    public bool TryApply(ref Node node, out LinearRow[] rows)
    {
        rows = [];
        for (var round = 0; RangePropagation.TryApply(decisions, ref node); round++)
        {
            rows = NodeRows.Restrict(decisions, node, allRows, effort);
            if (groups is not null && !GroupPropagation.TryLoad(groups, ref node))
            {
                return false;
            }

            if ((rows.Length == 0 && groups is not { AnyBinds: true }) || round == MaxRounds || effort.IsOverdue)
            {
                return true;
            }

            if (RowPropagation.Apply(decisions, ref node, rows, effort) is not { } fixedByRows)
            {
                return false;
            }

            if (fixedByRows == 0 && !FixesGroups(ref node, hasRows: rows.Length > 0))
            {
                return true;
            }
        }

        return false;
    }

    private bool FixesGroups(ref Node node, bool hasRows)
    {
        if (groups is not { AnyBinds: true })
        {
            return false;
        }

        // The first decides whole groups, so the quotas of the others still hold for the second.
        var fixedCount = GroupPropagation.Apply(decisions, groups, ref node);
        fixedCount += hasRows ? 0 : UnsoldGroups.Apply(decisions, groups, ref node);
        return fixedCount > 0;
    }
}
