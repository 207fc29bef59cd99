using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>Maximises a core's linear bound over whole SKUs with CP-SAT, and offers each list that it finds.</summary>
internal static class CpSatCore
{
    /// <summary>Returns a bound on the core, and its best list by the linear bound, if any beats the cutoff.</summary>
    public static (double Bound, bool[]? Best) Maximise(Core core, FlipBound linear, Referee referee, Effort effort)
    {
        LinearRow ByPosition(LinearRow row) =>
            row with { Terms = Array.ConvertAll(row.Terms, term => term with { Sku = core.Positions[term.Sku] }) };
        bool[] InCore(bool[] byPosition) => Array.ConvertAll(core.Positions, position => byPosition[position]);

        var rows = Array.ConvertAll(core.RowsAndWindows(), ByPosition);
        var (bound, best) = new CpSatSearch(effort, referee.Incumbent, core.Positions, rows).Maximise(
            linear.Weights,
            linear.Constant + RoundingError.OfFormula * linear.Magnitude,
            onList: found => referee.Offer(core, InCore(found)),
            onBound: _ => { });
        return (bound, best is null ? null : InCore(best));
    }
}
