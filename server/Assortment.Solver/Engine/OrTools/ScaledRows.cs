using Assortment.Solver.Engine.Rows;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>Writes rows into one model for GLOP or SCIP. Each shared total becomes one variable.</summary>
internal sealed class ScaledRows(LinearSolver solver, Func<int, Variable> variableOf)
{
    private readonly Dictionary<SharedTotal, Variable> totals = [];

    /// <summary>Adds the row, divided by the returned number so that its largest coefficient is 1.</summary>
    public (Constraint Constraint, double Divisor) Add(LinearRow row)
    {
        var divisor = row.LargestCoefficient is > 0 and var size ? size : 1;

        // A minimum beyond the row's reach means the same as one just beyond it, and keeps the numbers tame.
        var reach = row.Terms.Length + (row.Total?.Terms.Length ?? 0) + 1.0;
        var constraint = solver.MakeConstraint(Math.Clamp(row.Min / divisor, -reach, reach), double.PositiveInfinity);
        SetCoefficients(constraint, row.Terms, divisor);
        if (row.Total is { Terms.Length: > 0 } total)
        {
            constraint.SetCoefficient(VariableFor(total), row.TotalCoefficient * total.Largest / divisor);
        }

        return (constraint, divisor);
    }

    // The total, in multiples of its largest amount.
    private Variable VariableFor(SharedTotal total)
    {
        if (!totals.TryGetValue(total, out var variable))
        {
            variable = solver.MakeNumVar(0, total.Terms.Length, "");
            var definition = solver.MakeConstraint(0, 0);
            definition.SetCoefficient(variable, -1);
            SetCoefficients(definition, total.Terms, total.Largest);
            totals[total] = variable;
        }

        return variable;
    }

    private void SetCoefficients(Constraint constraint, Term[] terms, double divisor)
    {
        foreach (var term in terms)
        {
            constraint.SetCoefficient(variableOf(term.Sku), term.Coefficient / divisor);
        }
    }
}
