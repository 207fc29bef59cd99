using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>Asks GLOP what each rule costs: the dual values of a node's linear relaxation.</summary>
internal readonly struct GlopPricing(Decisions decisions, NodeGroups? groups, Effort effort)
{
    // The rows may be broken at this price, so the LP is always feasible. Where they cannot hold, the duals come out
    // so high that the bound falls below every list, which proves it without our trusting GLOP's word.
    private const double ViolationPrice = 1e5;

    // GLOP can cycle where coefficients span many magnitudes; the search does without its prices then.
    private const long LeastIterations = 1000;
    private const long IterationsPerRowOrColumn = 10;

    /// <summary>A price, not negative, for each row, and the solution's R/V. Null if GLOP did not finish.</summary>
    public (double[] Prices, double Margin)? Solve(
        in Node node, Linearisation linearisation, LinearRow[] rows, double tolerance)
    {
        if (!effort.HasTimeToLoad(node.FreeCount, rows) || !effort.TryStartOrTools())
        {
            return null;
        }

        // With no weights at all, only feasibility is in question, and any currency will do.
        var currency = tolerance > 0 ? tolerance : 1;
        foreach (var sku in decisions.Free(node))
        {
            currency = Math.Max(currency, Math.Abs(linearisation.WeightOf(sku)));
        }

        using var solver = LinearSolvers.Create("GLOP");
        var objective = solver.Objective();
        var variables = new Variable[decisions.Keep.Length];
        foreach (var sku in decisions.Free(node))
        {
            variables[sku.Sku] = solver.MakeNumVar(0, 1, "");
            objective.SetCoefficient(variables[sku.Sku], linearisation.WeightOf(sku) / currency);
            effort.CancellationToken.ThrowIfCancellationRequested();
        }

        var violation = solver.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(violation, -ViolationPrice);
        objective.SetMaximization();
        var scaledRows = new ScaledRows(solver, sku => variables[sku]);
        LinearRow[] allRows = [.. rows, .. groups?.RowsOf(node) ?? [], .. NodeRows.OfRanges(decisions, node)];
        var added = allRows.Select(scaledRows.Add).ToList();
        added.ForEach(row => row.Constraint.SetCoefficient(violation, 1));
        if (!TryOptimise(solver, node.FreeCount + added.Count))
        {
            return null;
        }

        var list = node.Kept;
        foreach (var sku in decisions.Free(node))
        {
            var share = Math.Clamp(variables[sku.Sku].SolutionValue(), 0, 1);
            list = list.Plus(sku with { Units = share * sku.Units, Value = share * sku.Value });
        }

        var prices = added.Take(rows.Length).Select(
            row => PriceOf(-row.Constraint.DualValue() * currency / row.Divisor));
        return ([.. prices], list.Margin);
    }

    private static double PriceOf(double dualValue) => double.IsFinite(dualValue) ? Math.Max(0, dualValue) : 0;

    private bool TryOptimise(LinearSolver solver, int rowsAndColumns)
    {
        solver.SetSolverSpecificParametersAsString(FormattableString.Invariant(
            $"max_number_of_iterations:{LeastIterations + IterationsPerRowOrColumn * rowsAndColumns}"));
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, 0);
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
        return solver.SolveWithin(effort.Deadline.Remaining, effort, parameters) == LinearSolver.ResultStatus.OPTIMAL;
    }
}
