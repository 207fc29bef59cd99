using System.Diagnostics;
using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.Milp;

/// <summary>
/// The direct MILP: the paper's linearisation for each store, and under loyalty a variable for each pair of SKUs in a
/// group. For one store without loyalty it is the paper's own, Proposition 2 included.
/// </summary>
internal static class PaperMilp
{
    // Left alone, SCIP cuts at the root for as long as the weak relaxation yields, which can take seconds on ten SKUs
    // that a few branchings settle.
    private const string ScipParameters = "misc/catchctrlc = FALSE\nseparating/maxroundsroot = 5";

    // The rest is left to the search that follows, which can then still prove a list that SCIP is slow to.
    private const double ShareOfTime = 0.8;

    // SCIP loads, presolves and frees a large model without looking at its clock. With writing the model, that takes
    // up to this many times as long as the writing alone.
    private const double OverheadFactor = 12;

    /// <summary>The best list that the back end finds, if any, and whether it calls that list optimal.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="backEnd">SCIP; or CBC in the benchmarks, which can neither be stopped nor run in parallel.</param>
    /// <param name="relativeGap">As the back end measures it.</param>
    /// <param name="effort">Until when.</param>
    public static (bool[]? List, bool IsOptimal) Solve(
        CategoryProblem problem, string backEnd, double relativeGap, Effort effort)
    {
        var started = Stopwatch.GetTimestamp();
        var timeLimit = effort.Deadline.Remaining;
        var isScip = backEnd == "SCIP";
        TimeSpan TimeToSolve() => isScip
            ? ShareOfTime * timeLimit - OverheadFactor * Stopwatch.GetElapsedTime(started)
            : effort.Deadline.Remaining;
        using var solver = LinearSolvers.Create(backEnd);
        if (isScip)
        {
            solver.SetSolverSpecificParametersAsString(ScipParameters);
        }

        var model = new MilpModel(solver, problem, effort, hasTime: () => TimeToSolve() > TimeSpan.Zero);
        if (MilpSize.PairsOf(problem) > MilpSize.MaxPairs
            || !TryWrite(model, problem, effort)
            || !effort.TryStartOrTools())
        {
            return (null, false);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, relativeGap);
        var status = solver.SolveWithin(TimeToSolve(), effort, parameters);
        return status is LinearSolver.ResultStatus.OPTIMAL or LinearSolver.ResultStatus.FEASIBLE
            ? (model.ListFound(), status == LinearSolver.ResultStatus.OPTIMAL)
            : (null, false);
    }

    private static bool TryWrite(MilpModel model, CategoryProblem problem, Effort effort)
    {
        var (rules, count) = RuleRows.Of(problem, effort.CancellationToken);
        var mayChangeAnySku = problem.IsPapersModel && rules.Length == 0
            && count.Min <= 0 && count.Max >= problem.Skus.Length;
        var margins = problem.Skus.Where(sku => sku.Units > 0).Select(sku => sku.UnitMargin).DefaultIfEmpty().ToList();
        var propositions = new PaperPropositions(problem.Parameters, margins.Min(), margins.Max());
        foreach (var sku in problem.Skus.TakeWhile(_ => model.MayGoOn))
        {
            var isSure = mayChangeAnySku && propositions.IsSurelyKept(sku, problem.KeepingCostOf(sku));
            model.AddDecision(sku.Listing == Listing.Free && isSure ? Listing.MustKeep : sku.Listing);
        }

        Follower[] stores = [new(problem, [.. Enumerable.Range(0, problem.Skus.Length)]), .. problem.Followers];
        foreach (var store in stores.TakeWhile(_ => model.MayGoOn))
        {
            MeanMargin.Write(model, store);
            LoyalPairs.Write(model, store);
        }

        foreach (var row in RequirementRows.Of(problem, effort.CancellationToken).TakeWhile(_ => model.MayGoOn))
        {
            model.Add(row);
        }

        return model.TryFinish();
    }
}
