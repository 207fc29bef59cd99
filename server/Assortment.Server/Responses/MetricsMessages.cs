using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Responses;

/// <summary>The metrics of one list. Those of several are added up by <see cref="V1.Metrics.Sum"/>.</summary>
internal static class MetricsMessages
{
    /// <summary>Below this s, what substitution adds is too blurred by rounding to be scaled up.</summary>
    private const double LeastScaledRatio = 0.01;

    /// <summary>Null without a list.</summary>
    public static V1.Metrics? Of(CategoryProblem problem, Solution solution) =>
        solution.HasList ? Of(problem, solution.Keep, solution.Metrics) : null;

    public static V1.Metrics Of(CategoryProblem problem, ImmutableArray<bool> keep, in Metrics metrics)
    {
        var message = new V1.Metrics
        {
            InitialObjective = metrics.InitialObjective,
            Objective = metrics.Objective,
            SkuCount = metrics.SkuCount,
            KeptCount = metrics.KeptCount,
            SubstitutedUnits = metrics.SubstitutedUnits,
            LostUnits = metrics.LostUnits,
            InitialMargin = metrics.TotalValue,
            Margin = metrics.Margin,
            InitialKeepingCost = metrics.TotalCost,
            KeepingCost = metrics.KeptCost,
            InitialUnits = metrics.TotalUnits,
            KeptUnits = metrics.KeptUnits,
            MarginBeforeSubstitution = metrics.KeptValue,
            MarginPerSubstitutionRatio = MarginPerRatio(problem, keep, metrics),
        };
        var skus = problem.Skus.AsSpan();
        for (var index = 0; index < keep.Length; index++)
        {
            if (!keep[index])
            {
                message.FixedCostSaved += skus[index].KeepingCost ?? 0;
                message.DelistedAtCommonCost += skus[index].KeepingCost is null ? 1 : 0;
            }
        }

        return message.Complete();
    }

    /// <summary>Those of some stores together, with the cost of the SKUs in their ranges before and after.</summary>
    public static V1.Metrics WithRangeCosts(IEnumerable<V1.Metrics> stores, double initialCost, double cost) =>
        V1.Metrics.Sum(stores.Prepend(new()
        {
            InitialObjective = -initialCost,
            Objective = -cost,
            InitialKeepingCost = initialCost,
            KeepingCost = cost,
            FixedCostSaved = initialCost - cost,
        }));

    /// <summary>The margin is linear in s, under loyalty too.</summary>
    private static double MarginPerRatio(CategoryProblem problem, ImmutableArray<bool> keep, in Metrics metrics)
    {
        if (problem.Parameters.SubstitutionRatio is >= LeastScaledRatio and var ratio)
        {
            return (metrics.Margin - metrics.KeptValue) / ratio;
        }

        var allSubstitute = problem with { Parameters = problem.Parameters with { SubstitutionRatio = 1 } };
        return Evaluator.Evaluate(allSubstitute, keep.AsSpan()).Margin - metrics.KeptValue;
    }
}
