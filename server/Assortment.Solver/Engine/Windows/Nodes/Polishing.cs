using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// A list can be within the gap and still hold a plain mistake, such as an unsold SKU that costs a millionth of the
/// profit. One pass changes each decision that gains by itself.
/// </summary>
internal static class Polishing
{
    // Each check of the rules is a pass over the category, and this may run after the deadline.
    private const int MostSkusChecked = 5_000_000;
    private const int MostRuleChecks = 200;

    /// <summary>Improves the incumbent. No allowed list earns more than <paramref name="bound"/>.</summary>
    public static void Apply(CategoryProblem problem, Constraints constraints, Judge judge, double bound)
    {
        var incumbent = judge.Incumbent;
        bool[] keep = [.. incumbent.Keep];
        var list = judge.BestTotals;
        var toBeat = incumbent.ToBeat;
        var hasRules = constraints.Groups is not null || constraints.Rows.Length > 0;
        var checksLeft = Math.Min(MostRuleChecks, MostSkusChecked / (keep.Length + 1));
        for (var index = 0; index < keep.Length; index++)
        {
            var sku = Candidate.Of(problem, index);
            var changed = keep[index] ? list.Minus(sku) : list.Plus(sku);
            var objective = judge.Objective.Of(changed);
            if (objective <= toBeat
                || objective > bound + incumbent.Tolerance
                || !judge.IsPromising(changed)
                || problem.Skus[index].Listing != Listing.Free)
            {
                continue;
            }

            keep[index] ^= true;
            checksLeft--;
            if (!hasRules || (checksLeft >= 0 && constraints.RulesHold(keep)))
            {
                list = changed;
                toBeat = objective + (incumbent.ToBeat - incumbent.Objective);
            }
            else
            {
                keep[index] ^= true;
            }
        }

        if (toBeat > incumbent.ToBeat)
        {
            judge.Consider(keep, TotalsOf(problem, keep));
        }
    }

    private static Totals TotalsOf(CategoryProblem problem, bool[] keep)
    {
        var list = default(Totals);
        for (var index = 0; index < keep.Length; index++)
        {
            list = keep[index] ? list.Plus(Candidate.Of(problem, index)) : list;
        }

        return list;
    }
}
