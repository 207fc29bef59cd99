using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Google.OrTools.Sat;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>
/// Maximises a linear function of some SKUs with CP-SAT. Weights are rounded up and rows outward, so the integer
/// problem is a relaxation and its bound is true. The caller checks each list in the original numbers.
/// </summary>
/// <param name="effort">Until when.</param>
/// <param name="incumbent">Only lists that beat it are wanted.</param>
/// <param name="skus">What to decide. A number beyond its list is a helper of the caller's, and not a SKU.</param>
/// <param name="rows">Over those numbers.</param>
internal sealed class CpSatSearch(Effort effort, Incumbent incumbent, int[] skus, LinearRow[] rows)
{
    // Objectives come back as doubles, which are exact up to 2^53.
    private const double LargestObjective = 1L << 50;

    // Rounding up adds at most one unit for each SKU, and a power of two can halve the units. So together they take
    // at most a twentieth of the tolerance.
    private const double UnitsPerTolerance = 40;

    /// <summary>
    /// Only a better list is wanted, so the effort is limited, in a way that is the same on every run.
    /// </summary>
    public bool IsHeuristic { get; init; }

    /// <summary>Returns a bound on the function, and by SKU the best list for it above the cutoff, if any.</summary>
    /// <param name="weights">What keeping each of the SKUs adds, in their order.</param>
    /// <param name="constant">The value with none of them kept.</param>
    /// <param name="onList">Hears of each list, by SKU, the best included.</param>
    /// <param name="onBound">Hears of each better bound.</param>
    public (double Bound, bool[]? Best) Maximise(
        double[] weights, double constant, Action<bool[]> onList, Action<double> onBound)
    {
        if (!effort.HasTimeToLoad(skus.Length, rows))
        {
            effort.Stop();
        }

        if (!effort.TryStartOrTools())
        {
            return (double.PositiveInfinity, null);
        }

        var multiple = IntegerRows.PowerOfTwoUpTo(Math.Min(
            UnitsPerTolerance * (skus.Length + 1) / incumbent.Tolerance, LargestObjective / weights.Sum(Math.Abs)));
        var cutoff = Math.Clamp(
            Math.Floor((incumbent.Cutoff - incumbent.Tolerance / 2 - constant) * multiple),
            -2 * LargestObjective,
            2 * LargestObjective);
        var model = ModelOf([.. weights.Select(weight => (long)Math.Ceiling(weight * multiple))], (long)cutoff + 1);
        double BoundOf(double objective) => constant + Math.Max(objective, cutoff) / multiple;
        bool[] Report(CpSolverResponse found)
        {
            var keep = ListOf(found);
            onList(keep);
            return keep;
        }

        using var solver = new SolveWrapper();
        solver.SetStringParameters(ParametersFor(Math.Min(incumbent.Tolerance / 2 * multiple, LargestObjective)));
        using var callbacks = new CpSatCallbacks(solver, found => Report(found), bound => onBound(BoundOf(bound)));
        var response = Interruption.Run(effort, () => solver.Solve(model), solver.StopSearch);
        callbacks.ThrowIfFailed();
        if (!IsHeuristic && response.Status is CpSolverStatus.Unknown or CpSolverStatus.Feasible)
        {
            effort.Stop();
        }

        return response.Status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible =>
                (BoundOf(response.BestObjectiveBound), Report(response)),
            CpSolverStatus.Infeasible => (Math.Min(BoundOf(cutoff), incumbent.Cutoff), null),
            CpSolverStatus.Unknown => (double.PositiveInfinity, null),
            _ => throw new InvalidOperationException($"CP-SAT refused a core: {response.SolutionInfo}"),
        };
    }

    private CpModelProto ModelOf(long[] weights, long leastObjective)
    {
        // CP-SAT minimises; the factor turns its reports back.
        var model = new CpModelProto { Objective = new CpObjectiveProto { ScalingFactor = -1 } };
        var variableOf = new Dictionary<int, int>();
        foreach (var (variable, sku) in skus.Index())
        {
            variableOf[sku] = variable;
            model.Variables.Add(new IntegerVariableProto { Domain = { 0, 1 } });
            model.Objective.Vars.Add(variable);
            model.Objective.Coeffs.Add(-weights[variable]);
            if (sku < incumbent.Keep.Length)
            {
                effort.NoteSentToMilp(sku);
            }
        }

        Array.ForEach(rows, new IntegerRows(model, variableOf).Add);
        model.Constraints.Add(new ConstraintProto
        {
            Linear = new LinearConstraintProto
            {
                Vars = { model.Objective.Vars },
                Coeffs = { weights },
                Domain = { leastObjective, long.MaxValue },
            },
        });
        return model;
    }

    // One worker keeps the search deterministic; the server runs categories in parallel instead. CP-SAT's own presolve
    // must stay off: in OR-Tools 9.15 it cuts off optimal lists where rows have large coefficients, as shares do.
    private string ParametersFor(double absoluteGap) => FormattableString.Invariant($"""
        num_workers:1 cp_model_presolve:false linearization_level:2 catch_sigint_signal:false
        absolute_gap_limit:{absoluteGap} max_time_in_seconds:{effort.Deadline.Remaining.TotalSeconds}
        {(IsHeuristic ? "max_deterministic_time:0.2" : "")}
        """);

    private bool[] ListOf(CpSolverResponse response)
    {
        var keep = new bool[Math.Max(incumbent.Keep.Length, skus.DefaultIfEmpty(-1).Max() + 1)];
        foreach (var (variable, sku) in skus.Index())
        {
            keep[sku] = response.Solution[variable] == 1;
        }

        return keep;
    }
}
