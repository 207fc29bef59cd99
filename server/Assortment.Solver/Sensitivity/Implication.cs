using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// What the answers at two values of one parameter prove about a third value. The optimum is convex in c and in s,
/// so the chord between two bounds is a bound. It never rises with d, so a bound holds for every higher d.
/// </summary>
internal readonly record struct Implication(Parameter Parameter, StoreSolution First, StoreSolution Second)
{
    /// <summary>The answer for one category of a store without a cap, or null where it must be solved.</summary>
    public CategoryOutcome? ForCategory(int index, CategoryProblem problem, double relativeGap)
    {
        var (first, second) = (First.Categories[index], Second.Categories[index]);
        if (Parameter == Parameter.MinConservationRatio)
        {
            return FromLowerFloor(first, problem, relativeGap) ?? FromLowerFloor(second, problem, relativeGap);
        }

        if (first.Conflict is { Minimal: true })
        {
            return Infeasible(first, problem);
        }

        return WeightOfSecond(index, problem) is { } weight
            && first.Solution.HasList
            && first.Solution.Keep.AsSpan().SequenceEqual(second.Solution.Keep.AsSpan())
                ? IfProven(first, problem, Chord(first.Solution.Bound, second.Solution.Bound, weight), relativeGap)
                : null;
    }

    /// <summary>The answer for a store under a cap, whose split holds only if every list does.</summary>
    public StoreSolution? ForCappedStore(StoreProblem store, double relativeGap)
    {
        if (Parameter == Parameter.MinConservationRatio && First != Second)
        {
            return (this with { Second = First }).ForCappedStore(store, relativeGap)
                ?? (this with { First = Second }).ForCappedStore(store, relativeGap);
        }

        if (First.Status != SolveStatus.Optimal || Second.Status != SolveStatus.Optimal || store.Categories.IsEmpty)
        {
            return null;
        }

        var outcomes = new List<CategoryOutcome>();
        foreach (var problem in store.Categories)
        {
            if (ForCategory(outcomes.Count, problem, relativeGap) is not { } outcome)
            {
                return null;
            }

            outcomes.Add(outcome);
        }

        var solution = new StoreSolution([.. outcomes]);
        var bound = Chord(First.Bound, Second.Bound, WeightOfSecond(0, store.Categories[0]) ?? 0);
        var objective = solution.Metrics.Objective;
        return Proof.Closes(objective, bound, store.Categories.Sum(Gap.ScaleOf), relativeGap)
            ? solution with { Bound = Math.Max(bound, objective) }
            : null;
    }

    /// <summary>Null unless the problem lies between the two anchors.</summary>
    private double? WeightOfSecond(int index, CategoryProblem problem)
    {
        var from = First.Categories[index].Problem.Parameters.ValueOf(Parameter);
        var to = Second.Categories[index].Problem.Parameters.ValueOf(Parameter);
        var value = problem.Parameters.ValueOf(Parameter);
        var weight = value == from ? 0 : (value - from) / (to - from);
        return weight is >= 0 and <= 1 ? weight : null;
    }

    private static double Chord(double? first, double? second, double weight) =>
        (1 - weight) * first!.Value + weight * second!.Value;

    private static CategoryOutcome? FromLowerFloor(CategoryOutcome anchor, CategoryProblem problem, double relativeGap)
    {
        if (anchor.Conflict is { Minimal: true, MinConservationRatio: false })
        {
            return Infeasible(anchor, problem);
        }

        var floor = problem.Parameters.MinConservationRatio;
        return anchor.Problem.Parameters.MinConservationRatio <= floor
            && anchor.Solution is { HasList: true, Bound: { } bound }
            && VolumeFloor.Allows(anchor.Solution.Metrics, floor)
                ? IfProven(anchor, problem, bound, relativeGap)
                : null;
    }

    private static CategoryOutcome Infeasible(CategoryOutcome anchor, CategoryProblem problem) =>
        anchor with { Problem = problem, Solution = new Solution { Status = SolveStatus.Infeasible } };

    private static CategoryOutcome? IfProven(
        CategoryOutcome anchor, CategoryProblem problem, double bound, double relativeGap) =>
        Proof.Of(problem, anchor.Solution.Keep, bound, relativeGap) is { Status: SolveStatus.Optimal } solution
            ? new CategoryOutcome(anchor.Index, problem, solution)
            : null;
}
