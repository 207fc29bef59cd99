using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>What the models for GLOP and SCIP have in common.</summary>
internal static class LinearSolvers
{
    public static LinearSolver Create(string backEnd) => LinearSolver.CreateSolver(backEnd)
        ?? throw new PlatformNotSupportedException($"This build of OR-Tools has no {backEnd}.");

    /// <summary>Adds the row, divided by the returned number so that its largest coefficient is 1.</summary>
    public static (Constraint Constraint, double Divisor) AddScaled(
        this LinearSolver solver, LinearRow row, Func<int, Variable> variableOf)
    {
        var divisor = row.Terms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty().Max() is > 0 and var size
            ? size
            : 1;

        // A minimum beyond the row's reach means the same as one just beyond it, and keeps the numbers tame.
        var reach = row.Terms.Length + 1.0;
        var constraint = solver.MakeConstraint(Math.Clamp(row.Min / divisor, -reach, reach), double.PositiveInfinity);
        foreach (var term in row.Terms)
        {
            constraint.SetCoefficient(variableOf(term.Sku), term.Coefficient / divisor);
        }

        return (constraint, divisor);
    }

    public static LinearSolver.ResultStatus SolveWithin(
        this LinearSolver solver, Effort effort, MPSolverParameters parameters)
    {
        // A limit of 0 would mean none.
        solver.SetTimeLimit((long)effort.Deadline.Remaining.TotalMilliseconds + 1);
        return Interruption.Run(effort, () => solver.Solve(parameters), () => solver.InterruptSolve());
    }
}
