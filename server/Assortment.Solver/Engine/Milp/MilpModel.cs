using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Assortment.Solver.Engine.Milp;

/// <summary>A MILP while it is written: a decision for each SKU, an objective in money, and rows.</summary>
internal sealed class MilpModel
{
    private readonly Effort effort;
    private readonly Func<bool> hasTime;
    private readonly ScaledRows scaledRows;
    private readonly List<Variable> decisions = [];
    private readonly double[] weights;
    private readonly double currency;

    public MilpModel(LinearSolver solver, CategoryProblem problem, Effort effort, Func<bool> hasTime)
    {
        Solver = solver;
        this.effort = effort;
        this.hasTime = hasTime;
        scaledRows = new ScaledRows(solver, sku => decisions[sku]);
        weights = new double[problem.Skus.Length];

        // Tolerances are absolute, so money is measured in an amount typical of one SKU.
        var typical = problem.Followers.Select(follower => follower.Problem).Append(problem).Max(TypicalAmountOf);
        currency = typical > 0 ? typical : 1;
    }

    public LinearSolver Solver { get; }

    /// <summary>False once the model could no longer be solved in time. It then stays unfinished.</summary>
    public bool MayGoOn
    {
        get
        {
            effort.CancellationToken.ThrowIfCancellationRequested();
            return hasTime();
        }
    }

    public Variable this[int sku] => decisions[sku];

    public void AddDecision(Listing listing)
    {
        if (listing == Listing.Free)
        {
            effort.NoteSentToMilp(decisions.Count);
        }

        decisions.Add(
            Solver.MakeIntVar(listing == Listing.MustKeep ? 1 : 0, listing == Listing.MustDelist ? 0 : 1, ""));
    }

    public void AddWeight(int sku, double money) => weights[sku] += money;

    /// <summary>A continuous variable, each unit of which earns some money.</summary>
    public Variable AddVariable(double min, double max, double money)
    {
        var variable = Solver.MakeNumVar(min, max, "");
        if (money != 0)
        {
            Solver.Objective().SetCoefficient(variable, money / currency);
        }

        return variable;
    }

    public Constraint Add(double min, double max, params ReadOnlySpan<(Variable Variable, double Coefficient)> terms)
    {
        var row = Solver.MakeConstraint(min, max);
        foreach (var (variable, coefficient) in terms)
        {
            row.SetCoefficient(variable, coefficient);
        }

        return row;
    }

    public void Add(LinearRow row) => scaledRows.Add(row);

    public bool TryFinish()
    {
        var objective = Solver.Objective();
        objective.SetMaximization();
        for (var sku = 0; sku < weights.Length && MayGoOn; sku++)
        {
            objective.SetCoefficient(decisions[sku], weights[sku] / currency);
        }

        return MayGoOn;
    }

    public bool[] ListFound() => [.. decisions.Select(kept => kept.SolutionValue() > 0.5)];

    private static double TypicalAmountOf(CategoryProblem store)
    {
        var sold = store.Skus.Where(sku => sku.Units > 0).DefaultIfEmpty().ToList();
        return Math.Max(
            sold.Average(sku => sku.Units) * sold.Max(sku => Math.Abs(sku.UnitMargin)),
            store.Skus.Select(sku => store.KeepingCostOf(sku)).DefaultIfEmpty().Max());
    }
}
