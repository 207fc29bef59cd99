using Assortment.Solver.Stores;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Server.Responses;

/// <summary>The messages that answer a solve. The request supplies the ids that the solver does not carry.</summary>
internal static class ResultMessages
{
    public static V1.SolveResponse Solve(V1.Store request, StoreSolution solution)
    {
        var response = new V1.SolveResponse { Summary = Summary(request, solution) };
        foreach (var outcome in solution.Categories)
        {
            response.Categories.Add(Category(request, outcome));
        }

        return response;
    }

    public static V1.StoreSummary Summary(V1.Store request, StoreSolution solution)
    {
        var summary = new V1.StoreSummary
        {
            StoreId = request.Id,
            Status = solution.Status.ToMessage(),
            Metrics = solution.Metrics.ToMessage(),
            Conflict = solution.Conflict?.ToMessage(),
        };
        if (solution.Bound is { } bound)
        {
            summary.Bound = bound;
        }

        if (solution.SmallestCap is { } cap)
        {
            summary.SmallestMaxSkus = cap;
        }

        return summary;
    }

    public static V1.CategoryResult Category(V1.Store request, CategoryOutcome outcome, bool includeSkus = true)
    {
        var (index, problem, solution) = outcome;
        var result = new V1.CategoryResult
        {
            CategoryId = request.Categories[index].Id,
            Status = solution.Status.ToMessage(),
            Parameters = problem.Parameters.ToMessage(),
            Metrics = solution.HasList ? solution.Metrics.ToMessage() : null,
            Conflict = outcome.Conflict?.ToMessage(),
            Stats = new()
            {
                SolveTime = Duration.FromTimeSpan(solution.Stats.SolveTime),
                SkusFixedByPresolve = solution.Stats.SkusFixedByPresolve,
                OrToolsSolves = solution.Stats.OrToolsSolves,
            },
        };
        if (solution.Bound is { } bound)
        {
            result.Bound = bound;
        }

        if (solution.Gap is { } gap)
        {
            result.Gap = gap;
        }

        if (includeSkus)
        {
            result.Skus.AddList(problem, solution.Keep.AsSpan(), solution.Metrics);
        }

        return result;
    }
}
