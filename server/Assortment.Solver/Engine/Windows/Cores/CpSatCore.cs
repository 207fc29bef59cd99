using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Engine.Windows.Reductions;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>States a core and one of its linearisations for CP-SAT, and offers each list that comes back.</summary>
internal sealed class CpSatCore(
    Decisions decisions, LinearRow[] allRows, NodeGroups? groups, Judge judge, Certificate certificate, Effort effort)
{
    // Lists that CP-SAT found and that have been valued exactly. Ruling them out is what makes the search finite.
    private readonly List<LinearRow> exclusions = [];

    /// <summary>Looks for a better list, with a limited effort.</summary>
    public void Improve(in Node core, Linearisation linearisation) =>
        Run(core, linearisation, isHeuristic: true, onBound: _ => { });

    /// <summary>A bound on the linearisation, and by SKU the best list for it above the cutoff, if any.</summary>
    public (double Bound, bool[]? Best) Maximise(in Node core, Linearisation linearisation, Action<double> onBound) =>
        Run(core, linearisation, isHeuristic: false, onBound);

    /// <summary>Values a list of the core, and keeps CP-SAT from finding it again.</summary>
    public Totals Exclude(in Node core, bool[] keep)
    {
        var list = judge.Offer(core, keep);
        exclusions.Add(LinearRow.Excluding(decisions.Keep));
        return list;
    }

    private (double Bound, bool[]? Best) Run(
        Node core, Linearisation linearisation, bool isHeuristic, Action<double> onBound)
    {
        if (effort.IsSpent || !effort.HasTimeToLoad(core.FreeCount, []))
        {
            effort.Stop();
            return (double.PositiveInfinity, null);
        }

        Candidate[] free = [.. decisions.Free(core)];
        var cpSat = new CpSatSearch(effort, judge.Incumbent, Array.ConvertAll(free, sku => sku.Sku), RowsOf(core))
        {
            IsHeuristic = isHeuristic,
        };
        return cpSat.Maximise(
            Array.ConvertAll(free, sku => linearisation.WeightOf(sku)),
            linearisation.At(core.Kept) + RoundingError.OfFormula * linearisation.Magnitude(core.Window.High),
            keep =>
            {
                judge.Offer(core, keep);
                certificate.ReportProgress();
            },
            onBound);
    }

    private LinearRow[] RowsOf(in Node core)
    {
        LinearRow[] rules = [.. NodeRows.Restrict(decisions, core, allRows, effort), .. groups?.RowsOf(core) ?? []];
        var isWorthOrdering = rules.Length > 0 && core.Window.Low > 0;
        return
        [
            .. rules,
            .. NodeRows.Restrict(decisions, core, [.. exclusions], effort),
            .. NodeRows.OfRanges(decisions, core),
            .. isWorthOrdering ? Dominance.RowsOf(decisions, core, rules, judge.Objective) : [],
        ];
    }
}
