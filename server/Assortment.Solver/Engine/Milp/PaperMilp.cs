using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.Milp;

/// <summary>
/// The paper's linearisation (16)-(22), with y = R/V and z_j = y*x_j, its valid inequality and Proposition 2.
/// The paper takes margins to be positive. Here z also gets a lower big-M, the valid inequality and Proposition 2
/// apply only where they hold, and lists that sell nothing, which would leave y free, are left out.
/// </summary>
internal sealed class PaperMilp
{
    private const double Infinity = double.PositiveInfinity;

    private readonly CategoryProblem problem;
    private readonly Effort effort;
    private readonly LinearSolver solver;
    private readonly Variable[] keep;
    private readonly LinearRow[] rules;
    private readonly CountRange count;
    private readonly double totalUnits;

    private PaperMilp(CategoryProblem problem, LinearSolver solver, Effort effort)
    {
        this.problem = problem;
        this.solver = solver;
        this.effort = effort;
        keep = new Variable[problem.Skus.Length];
        (rules, count) = RuleRows.Of(problem, effort.CancellationToken);
        totalUnits = problem.Skus.Sum(sku => sku.Units);
    }

    private double VolumeFloor => Tolerance.Floor(problem.Parameters.MinConservationRatio * totalUnits);

    /// <summary>The best list that the back end finds, if any, and whether it calls that list optimal.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="backEnd">SCIP; or CBC in the benchmarks, which can neither be stopped nor run in parallel.</param>
    /// <param name="relativeGap">As the back end measures it.</param>
    /// <param name="effort">Until when.</param>
    public static (bool[]? List, bool IsOptimal) Solve(
        CategoryProblem problem, string backEnd, double relativeGap, Effort effort)
    {
        using var solver = LinearSolvers.Create(backEnd);
        if (backEnd == "SCIP")
        {
            solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        }

        var milp = new PaperMilp(problem, solver, effort);
        if (!problem.Skus.Any(sku => sku.Units > 0) || !milp.TryBuild() || !effort.TryStartOrTools())
        {
            return (null, false);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, relativeGap);
        var status = solver.SolveWithin(effort, parameters);
        return status is LinearSolver.ResultStatus.OPTIMAL or LinearSolver.ResultStatus.FEASIBLE
            ? (Array.ConvertAll(milp.keep, kept => kept.SolutionValue() > 0.5),
                status == LinearSolver.ResultStatus.OPTIMAL)
            : (null, false);
    }

    private bool TryBuild()
    {
        var substitutionRatio = problem.Parameters.SubstitutionRatio;
        var mayChangeAnySku = rules.Length == 0 && count.Min <= 0 && count.Max >= keep.Length;
        var sold = problem.Skus.Where(sku => sku.Units > 0).ToList();
        var (leastMargin, greatestMargin) = (sold.Min(sku => sku.UnitMargin), sold.Max(sku => sku.UnitMargin));
        var propositions = new PaperPropositions(problem.Parameters, leastMargin, greatestMargin);

        // Tolerances are absolute, so units and margins are measured in sizes typical of this category.
        var unit = sold.Average(sku => sku.Units);
        var money = Math.Max(-leastMargin, greatestMargin) is > 0 and var size ? size : 1;
        var currency = Math.Max(unit * money, problem.Skus.Max(sku => problem.KeepingCostOf(sku)));
        var (lowM, highM) = (Math.Min(0, leastMargin) / money, Math.Max(0, greatestMargin) / money);

        var meanMargin = solver.MakeNumVar(leastMargin / money, greatestMargin / money, "");
        var objective = solver.Objective();
        objective.SetMaximization();
        objective.SetCoefficient(meanMargin, substitutionRatio * totalUnits * money / currency);
        var balance = solver.MakeConstraint(0, 0);
        var validInequality = solver.MakeConstraint(leastMargin >= 0 ? 0 : -Infinity, Infinity);
        validInequality.SetCoefficient(meanMargin, -VolumeFloor / unit);
        for (var index = 0; index < keep.Length && !effort.IsSpent; index++)
        {
            var sku = problem.Skus[index];
            var cost = problem.KeepingCostOf(sku);
            var isSure = mayChangeAnySku && propositions.IsSurelyKept(sku, cost);
            var kept = keep[index] = AddDecision(
                index, sku.Listing == Listing.Free && isSure ? Listing.MustKeep : sku.Listing);
            var product = AddProduct(kept, meanMargin, lowM, highM);
            objective.SetCoefficient(kept, ((1 - substitutionRatio) * sku.Value - cost) / currency);
            balance.SetCoefficient(kept, sku.Value / unit / money);
            balance.SetCoefficient(product, -sku.Units / unit);
            validInequality.SetCoefficient(kept, sku.Value / unit / money);
            effort.Spend(1000);
        }

        var scaledRows = new ScaledRows(solver, sku => keep[sku]);
        foreach (var row in Rows().TakeWhile(_ => !effort.IsSpent))
        {
            scaledRows.Add(row);
            effort.Spend(100 * row.Terms.Length);
        }

        return !effort.IsSpent;
    }

    private Variable AddDecision(int sku, Listing listing)
    {
        if (listing == Listing.Free)
        {
            effort.NoteSentToMilp(sku);
        }

        return solver.MakeIntVar(listing == Listing.MustKeep ? 1 : 0, listing == Listing.MustDelist ? 0 : 1, "");
    }

    // z = y*x. With lowM = 0 these are (18) to (20), and the z >= 0 that they need.
    private Variable AddProduct(Variable kept, Variable meanMargin, double lowM, double highM)
    {
        var product = solver.MakeNumVar(lowM, highM, "");
        void AddRow(double min, double max, double ofMeanMargin, double bigM)
        {
            var row = solver.MakeConstraint(min, max);
            row.SetCoefficient(product, 1);
            row.SetCoefficient(meanMargin, ofMeanMargin);
            row.SetCoefficient(kept, -bigM);
        }

        AddRow(-Infinity, -lowM, -1, lowM);
        AddRow(-highM, Infinity, -1, highM);
        AddRow(-Infinity, 0, 0, highM);
        if (lowM < 0)
        {
            AddRow(0, Infinity, 0, lowM);
        }

        return product;
    }

    private IEnumerable<LinearRow> Rows()
    {
        var skus = problem.Skus;
        LinearRow Row(Func<Sku, double> amountOf, double min) =>
            new([.. skus.Select((sku, index) => new Term(index, amountOf(sku)))], min);

        yield return VolumeFloor > 0 ? Row(sku => sku.Units, VolumeFloor) : Row(
            sku => Math.Sign(sku.Units), 1);
        if (count.Min > 0)
        {
            yield return Row(_ => 1, count.Min);
        }

        if (count.Max < skus.Length)
        {
            yield return Row(_ => -1, -count.Max);
        }

        foreach (var row in rules)
        {
            yield return row;
        }
    }
}
