using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Requirements;

/// <summary>
/// A list that breaks just one listing proves that a conflict needs that listing. Mend it and break another: if the
/// rules and d still hold, that one is needed too, without a solve. SAT solvers call this model rotation.
/// </summary>
internal sealed class Swaps
{
    private readonly CategoryProblem problem;
    private readonly bool[] keep;

    // Each tells whether a requirement holds once the given SKU is flipped.
    private readonly List<Func<int, bool>> checks;

    public Swaps(CategoryProblem problem, ImmutableArray<bool> list, int brokenListing)
    {
        this.problem = problem;
        keep = [.. list];
        keep[brokenListing] = !keep[brokenListing];
        var metrics = Evaluator.Evaluate(problem, keep);
        var floor = Tolerance.Floor(problem.Parameters.MinConservationRatio * metrics.TotalUnits);
        checks =
        [
            sku => metrics.KeptUnits + Sign(sku) * problem.Skus[sku].Units >= floor,
            .. problem.Rules.SelectMany(ChecksOf),
        ];
    }

    public bool Allows(int sku) => checks.TrueForAll(holds => holds(sku));

    private int Sign(int flipped) => keep[flipped] ? -1 : 1;

    private IEnumerable<Func<int, bool>> ChecksOf(Rule rule) => rule switch
    {
        LimitRule limit => LimitSide.AllOf(limit, problem.Skus).Select(CheckOf),
        AllOrNoneRule group => [CheckOf(group)],
        DependencyRule (_, var sku, var required) =>
            [flipped => keep[sku] == (flipped == sku) || keep[required] != (flipped == required)],
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };

    private Func<int, bool> CheckOf(AllOrNoneRule group)
    {
        var members = group.Skus.ToHashSet();
        var kept = members.Count(sku => keep[sku]);
        return sku =>
        {
            var keptAfter = kept + (members.Contains(sku) ? Sign(sku) : 0);
            return keptAfter == 0 || keptAfter == members.Count;
        };
    }

    private Func<int, bool> CheckOf(LimitSide side)
    {
        var members = side.Skus.ToHashSet();
        var (amount, whole) = side.Tally(problem.Skus, keep);
        return sku =>
        {
            var change = Sign(sku) * side.Rule.AmountOf(problem.Skus[sku]);
            return side.Holds(amount + (members.Contains(sku) ? change : 0), whole + change);
        };
    }
}
