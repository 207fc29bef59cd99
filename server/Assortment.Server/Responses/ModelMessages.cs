using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Solving;
using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;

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

    public static V1.Parameters ToMessage(this Parameters parameters, IEnumerable<KeyValuePair<string, double>> loyalty)
    {
        var message = new V1.Parameters
        {
            SubstitutionRatio = parameters.SubstitutionRatio,
            KeepingCost = parameters.KeepingCost,
            MinConservationRatio = parameters.MinConservationRatio,
        };
        foreach (var (name, share) in loyalty)
        {
            message.Loyalty.Add(name, share);
        }

        return message;
    }

    public static V1.SolveStats ToMessage(this SolveStats stats) => new()
    {
        SolveTime = Duration.FromTimeSpan(stats.SolveTime),
        SkusFixedByPresolve = stats.SkusFixedByPresolve,
        OrToolsSolves = stats.OrToolsSolves,
    };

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
        this RepeatedField<V1.SkuResult> results, CategoryProblem problem, ReadOnlySpan<bool> keep)
    {
        results.Capacity = keep.Length;
        var skus = problem.Skus.AsSpan();
        var projections = Evaluator.Project(problem, keep);
        for (var index = 0; index < keep.Length; index++)
        {
            var (units, profit) = projections[index];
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
