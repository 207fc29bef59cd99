using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Windows.Nodes;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>Asks GLOP what each rule costs: the dual values of a node's linear relaxation.</summary>
internal static class GlopPricing
{
    // The rows may be broken at this price, so the LP is always feasible. Where they cannot hold, the duals come out
    // so high that the bound falls below every list, which proves it without our trusting GLOP's word.
    private const double ViolationPrice = 1e5;

    /// <summary>A price, not negative, for each row, and the solution's R/V. Null if GLOP did not finish.</summary>
    public static (double[] Prices, double Margin)? Solve(
        SearchState search, in Node node, double[] weights, LinearRow[] rows)
    {
        if (!search.Effort.TryStartOrTools())
        {
            return null;
        }

        // With no weights at all, only feasibility is in question, and any currency will do.
        var currency = search.Incumbent.Tolerance > 0 ? search.Incumbent.Tolerance : 1;
        foreach (var sku in search.Free(node))
        {
            currency = Math.Max(currency, Math.Abs(weights[sku.Sku]));
        }

        using var solver = LinearSolvers.Create("GLOP");
        var objective = solver.Objective();
        var variables = new Variable[search.Keep.Length];
        foreach (var sku in search.Free(node))
        {
            variables[sku.Sku] = solver.MakeNumVar(0, 1, "");
            objective.SetCoefficient(variables[sku.Sku], weights[sku.Sku] / currency);
            search.Effort.Spend(200);
        }

        var violation = solver.MakeNumVar(0, double.PositiveInfinity, "");
        objective.SetCoefficient(violation, -ViolationPrice);
        objective.SetMaximization();
        var scaledRows = new ScaledRows(solver, sku => variables[sku]);
        var added = rows.Concat(NodeRows.OfRanges(search, node)).Select(scaledRows.Add).ToList();
        added.ForEach(row => row.Constraint.SetCoefficient(violation, 1));

        // GLOP can cycle where coefficients span many magnitudes; the search does without its prices then.
        solver.SetSolverSpecificParametersAsString(
            FormattableString.Invariant($"max_number_of_iterations:{1000 + 10L * (node.FreeCount + added.Count)}"));
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, 0);
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
        if (solver.SolveWithin(search.Effort, parameters) != LinearSolver.ResultStatus.OPTIMAL)
        {
            return null;
        }

        var list = node.Kept;
        foreach (var sku in search.Free(node))
        {
            var share = Math.Clamp(variables[sku.Sku].SolutionValue(), 0, 1);
            list = list.Plus(sku with { Units = share * sku.Units, Value = share * sku.Value });
        }

        var prices = added.Take(rows.Length).Select(
            row => PriceOf(-row.Constraint.DualValue() * currency / row.Divisor));
        return ([.. prices], list.Margin);
    }

    private static double PriceOf(double dualValue) => double.IsFinite(dualValue) ? Math.Max(0, dualValue) : 0;
}
