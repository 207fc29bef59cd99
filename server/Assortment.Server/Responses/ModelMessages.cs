using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Solving;
using Google.Protobuf.Collections;

namespace Assortment.Server.Responses;

/// <summary>The parts that the responses of many calls have in common.</summary>
internal static class ModelMessages
{
    public static V1.SolveStatus ToMessage(this SolveStatus status) => status switch
    {
        SolveStatus.Optimal => V1.SolveStatus.Optimal,
        SolveStatus.Feasible => V1.SolveStatus.Feasible,
        SolveStatus.NotFound => V1.SolveStatus.NotFound,
        SolveStatus.Infeasible => V1.SolveStatus.Infeasible,
        _ => throw new ArgumentOutOfRangeException(nameof(status)),
    };

    public static V1.Parameters ToMessage(this Parameters parameters) => new()
    {
        SubstitutionRatio = parameters.SubstitutionRatio,
        KeepingCost = parameters.KeepingCost,
        MinConservationRatio = parameters.MinConservationRatio,
    };

    public static V1.Metrics ToMessage(this Metrics metrics)
    {
        var message = new V1.Metrics
        {
            InitialObjective = metrics.InitialObjective,
            Objective = metrics.Objective,
            SkuCount = metrics.SkuCount,
            KeptCount = metrics.KeptCount,
            SubstitutedUnits = metrics.SubstitutedUnits,
            LostUnits = metrics.LostUnits,
        };
        if (metrics.SkuRetainedRatio is { } skus)
        {
            message.SkuRetainedRatio = skus;
        }

        if (metrics.VolumeRetainedRatio is { } volume)
        {
            message.VolumeRetainedRatio = volume;
        }

        if (metrics.ValueRetainedRatio is { } value)
        {
            message.ValueRetainedRatio = value;
        }

        return message;
    }

    public static V1.Conflict ToMessage(this Conflict conflict) => new()
    {
        RuleIds = { conflict.RuleIds },
        SkuIds = { conflict.SkuIds },
        MinConservationRatio = conflict.MinConservationRatio,
        MaxSkus = conflict.MaxSkus,
        Minimal = conflict.Minimal,
        Description = conflict.Description,
    };

    /// <summary>Adds what becomes of each SKU under the list <paramref name="keep"/>.</summary>
    public static void AddList(
        this RepeatedField<V1.SkuResult> results, CategoryProblem problem, ReadOnlySpan<bool> keep, in Metrics metrics)
    {
        results.Capacity = keep.Length;
        var skus = problem.Skus.AsSpan();
        for (var index = 0; index < keep.Length; index++)
        {
            var (units, profit) = keep[index] ? Evaluator.Project(problem, metrics, skus[index]) : (0, 0);
            results.Add(new V1.SkuResult
            {
                Id = skus[index].Id,
                Keep = keep[index],
                ProjectedUnits = units,
                ProjectedProfit = profit,
            });
        }
    }
}
