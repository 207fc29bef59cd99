using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;
using Google.OrTools.Sat;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// Maximises one linearisation over a core with CP-SAT. Weights are rounded up and rows outward, so the integer
/// problem is a relaxation and its bound is true. Each list it finds is checked in the original numbers.
/// </summary>
internal sealed class CpSatCore(SearchState search, Node core, LinearRow[] rows)
{
    // Objectives come back as doubles, which are exact up to 2^53.
    private const double LargestObjective = 1L << 50;

    private readonly Candidate[] free = [.. search.Free(core)];

    /// <summary>
    /// Only a better list is wanted, so the effort is limited, in a way that is the same on every run.
    /// </summary>
    public bool IsHeuristic { get; init; }

    /// <summary>
    /// Returns a bound on the linearisation, and by SKU the best list for it above the cutoff, if any.
    /// </summary>
    public (double Bound, bool[]? Best) Maximise(Linearisation linearisation, Action<double> onBound)
    {
        if (!search.Effort.TryStartOrTools())
        {
            return (double.PositiveInfinity, null);
        }

        var (incumbent, weights) = (search.Incumbent, Array.ConvertAll(free, sku => linearisation.WeightOf(sku)));
        var constant = linearisation.At(core.Kept)
            + RoundingError.OfFormula * linearisation.Magnitude(core.Window.High);

        // Rounding adds at most one unit for each SKU; together they get a twentieth of the tolerance.
        var multiple = IntegerRows.PowerOfTwoUpTo(Math.Min(
            40.0 * (free.Length + 1) / incumbent.Tolerance, LargestObjective / weights.Sum(Math.Abs)));
        var cutoff = Math.Clamp(
            Math.Floor((incumbent.Cutoff - incumbent.Tolerance / 2 - constant) * multiple),
            -2 * LargestObjective,
            2 * LargestObjective);
        var model = ModelOf([.. weights.Select(weight => (long)Math.Ceiling(weight * multiple))], (long)cutoff + 1);
        double BoundOf(double objective) => constant + Math.Max(objective, cutoff) / multiple;

        using var solver = new SolveWrapper();
        solver.SetStringParameters(ParametersFor(absoluteGap: Math.Min(incumbent.Tolerance / 2 * multiple, 1e15)));
        using var callbacks = new CpSatCallbacks(solver, found => Offer(found), bound => onBound(BoundOf(bound)));
        var response = Interruption.Run(search.Effort, () => solver.Solve(model), solver.StopSearch);
        callbacks.ThrowIfFailed();
        if (!IsHeuristic && response.Status is CpSolverStatus.Unknown or CpSolverStatus.Feasible)
        {
            search.Effort.Stop();
        }

        return response.Status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible =>
                (BoundOf(response.BestObjectiveBound), Offer(response)),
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
        for (var variable = 0; variable < free.Length; variable++)
        {
            variableOf[free[variable].Sku] = variable;
            search.Effort.NoteSentToMilp(free[variable].Sku);
            model.Variables.Add(new IntegerVariableProto { Domain = { 0, 1 } });
            model.Objective.Vars.Add(variable);
            model.Objective.Coeffs.Add(-weights[variable]);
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
        absolute_gap_limit:{absoluteGap} max_time_in_seconds:{search.Effort.Deadline.Remaining.TotalSeconds}
        {(IsHeuristic ? "max_deterministic_time:0.2" : "")}
        """);

    private bool[] Offer(CpSolverResponse response)
    {
        var keep = new bool[search.Keep.Length];
        for (var variable = 0; variable < free.Length; variable++)
        {
            keep[free[variable].Sku] = response.Solution[variable] == 1;
        }

        search.Offer(core, keep);
        search.Certificate.ReportProgress();
        return keep;
    }
}
