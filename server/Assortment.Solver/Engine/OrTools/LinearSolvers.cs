using Assortment.Solver.Engine.Search;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>What the models for GLOP and SCIP have in common.</summary>
internal static class LinearSolvers
{
    public static LinearSolver Create(string backEnd) => LinearSolver.CreateSolver(backEnd)
        ?? throw new PlatformNotSupportedException($"This build of OR-Tools has no {backEnd}.");

    public static LinearSolver.ResultStatus SolveWithin(
        this LinearSolver solver, TimeSpan timeLimit, Effort effort, MPSolverParameters parameters)
    {
        // A limit of 0 would mean none.
        solver.SetTimeLimit(Math.Max(0, (long)timeLimit.TotalMilliseconds) + 1);
        return Interruption.Run(effort, () => solver.Solve(parameters), () => solver.InterruptSolve());
    }
}
