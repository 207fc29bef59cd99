using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using static Assortment.Solver.Requirements.Wording;

namespace Assortment.Solver.Requirements;

/// <summary>
/// Puts a conflict into words. Where it can, it sets one requirement aside and solves for how close the others let
/// a list come to it.
/// </summary>
internal static class ConflictDescription
{
    /// <summary>Each limit that is tried costs a solve or more.</summary>
    private const int MostLimitsTried = 4;

    // The numbers only adorn a conflict that is known without them, and finding them can be subset sum.
    private const double ShareOfTime = 0.1;
    private static readonly TimeSpan MostTime = TimeSpan.FromMilliseconds(250);

    /// <summary>Describes a problem with nothing but the conflict, from <see cref="Requirement.Isolate"/>.</summary>
    public static async ValueTask<string> OfAsync(CategoryProblem conflict, SolveContext context)
    {
        context = context with { Settings = context.Settings with { RelativeGap = SolveSettings.DefaultRelativeGap } };
        var budget = context.Settings.Deadline == Deadline.Never
            ? context
            : context.Share(ShareOfTime).Within(MostTime);
        var shortfall = context.IsOutOfTime ? null
            : conflict.Parameters.MinConservationRatio > 0 ? await OfVolumeAsync(conflict, budget)
            : await OfLimitsAsync(conflict, budget);
        return Sentence(shortfall ?? $"no list meets {Series(Clauses(conflict), "more rules")}");
    }

    private static async ValueTask<string?> OfVolumeAsync(CategoryProblem conflict, SolveContext context)
    {
        var floor = conflict.Parameters.MinConservationRatio;
        var others = conflict with { Parameters = conflict.Parameters with { MinConservationRatio = 0 } };
        var fullest = others with { Skus = [.. others.Skus.Select(sku => sku with { UnitMargin = 1 })] };
        var best = await context.SolveAsync(fullest);

        // Each unit earns 1, so the bound of a solve that was cut short still says how many a list holds at most.
        var units = best.Status == SolveStatus.Optimal ? best.Metrics.KeptUnits : best.Bound;
        if (units / conflict.Skus.Sum(sku => sku.Units) is not { } share || !(share < floor))
        {
            return null;
        }

        var held = $"{Percent(RoundApart(share, floor))} of the volume; {Percent(floor)} is required";
        return others.Rules is [LimitRule { Measure: Measure.SkuCount, Max: { } max, PerBrand: false } cap]
            && cap is { MinShare: null, MaxShare: null }
            && cap.Skus.Length == others.Skus.Length
            && others.Skus.All(sku => sku.Listing == Listing.Free)
                ? $"under rule '{cap.Id}', at most {Skus(max)} {(max == 1 ? "holds" : "hold")} {held}"
                : $"{Given(others)}the kept SKUs hold at most {held}";
    }

    private static async ValueTask<string?> OfLimitsAsync(CategoryProblem conflict, SolveContext context)
    {
        foreach (var limit in conflict.Rules.OfType<LimitRule>().Take(MostLimitsTried))
        {
            var others = conflict with { Rules = conflict.Rules.Remove(limit, ReferenceEqualityComparer.Instance) };
            var sides = LimitSide.AllOf(limit, conflict.Skus).Where(side => !side.IsShare).ToList();
            while (sides is [var side, ..])
            {
                if (TowardsBound(side, others) is not { } push || await BestAsync(push, context) is not { } best)
                {
                    break;
                }

                var amount = side.Tally(conflict.Skus, best.Keep);
                if (!side.Holds(amount, 0))
                {
                    return $"{Given(others)}{Name(side)} asks for {Demand(side)}, but a list has "
                        + $"{(side.IsMin ? "at most" : "at least")} {Number(RoundApart(amount, side.Bound))}";
                }

                sides.RemoveAll(met => met.Holds(met.Tally(conflict.Skus, best.Keep), 0));
            }
        }

        return null;
    }

    /// <summary>The problem whose optimum comes closest to the bound; null if the model cannot state it.</summary>
    private static CategoryProblem? TowardsBound(LimitSide side, CategoryProblem others)
    {
        var members = side.Skus.ToHashSet();
        var unitsMatter = others.Rules.Append(side.Rule).Any(rule => rule is LimitRule { Measure: Measure.Units });
        Sku Valued(Sku sku) => !side.IsMin ? sku with { KeepingCost = side.Rule.AmountOf(sku) }
            : unitsMatter ? sku with { UnitMargin = sku.Units > 0 ? side.Rule.AmountOf(sku) / sku.Units : 0 }
            : sku with { Units = 1, UnitMargin = side.Rule.AmountOf(sku) };

        // An unsold SKU earns nothing at any margin.
        var hasUnsold = members
            .Select(index => others.Skus[index])
            .Any(sku => sku.Units == 0 && side.Rule.AmountOf(sku) > 0);
        var skus = others.Skus.Select((sku, index) => members.Contains(index) ? Valued(sku) : sku);
        return side.IsMin && unitsMatter && hasUnsold ? null : others with { Skus = [.. skus] };
    }

    private static async ValueTask<Solution?> BestAsync(CategoryProblem problem, SolveContext context) =>
        !context.IsOutOfTime && await context.SolveAsync(problem) is { Status: SolveStatus.Optimal } best ? best : null;

    private static string Given(CategoryProblem others) =>
        Clauses(others) is { Count: > 0 } clauses ? $"given {Series(clauses, "more rules")}, " : "";

    private static List<string> Clauses(CategoryProblem problem)
    {
        var floor = problem.Parameters.MinConservationRatio;
        List<string> clauses = floor > 0 ? [$"the floor of {Percent(floor)} of the volume"] : [];
        foreach (var listed in Enumerable.Range(0, problem.Skus.Length).GroupBy(index => problem.Skus[index].Listing))
        {
            if (listed.Key != Listing.Free)
            {
                var kind = listed.Key == Listing.MustKeep ? "must-keep" : "must-delist";
                clauses.Add($"the {kind} {(listed.Count() == 1 ? "listing" : "listings")} of {Ids(problem, listed)}");
            }
        }

        clauses.AddRange(problem.Rules.Select(rule => $"rule '{rule.Id}' ({Terms(rule, problem)})"));
        return clauses;
    }

    private static string Terms(Rule rule, CategoryProblem problem) => rule switch
    {
        LimitRule limit => string.Join(", ", LimitSide.AllOf(limit, null, limit.Skus).Select(Demand))
            + (limit.PerBrand ? " per brand" : "")
            + (limit.Skus.Length < problem.Skus.Length ? $", among {Number(limit.Skus.Length)} selected" : ""),
        DependencyRule(_, var sku, var required) => $"{Ids(problem, [sku])} only with {Ids(problem, [required])}",
        AllOrNoneRule group => $"all or none of {Ids(problem, group.Skus)}",
        _ => throw new ArgumentOutOfRangeException(nameof(rule)),
    };
}
