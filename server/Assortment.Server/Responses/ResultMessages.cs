using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Server.Responses;

/// <summary>The messages that answer a solve. The request supplies the ids that the solver does not carry.</summary>
internal static class ResultMessages
{
    public static V1.SolveResponse Solve(V1.Store request, StoreSolution solution)
    {
        var response = new V1.SolveResponse();
        foreach (var outcome in solution.Categories)
        {
            response.Categories.Add(Category(request, outcome));
        }

        response.Summary = Summary(request, solution, response.Categories.Select(category => category.Metrics));
        return response;
    }

    /// <param name="request">As sent.</param>
    /// <param name="solution">Its answer.</param>
    /// <param name="metrics">Those of each category; null where it has no list.</param>
    public static V1.StoreSummary Summary(V1.Store request, StoreSolution solution, IEnumerable<V1.Metrics?> metrics)
    {
        var summary = new V1.StoreSummary
        {
            StoreId = request.Id,
            Status = solution.Status.ToMessage(),
            Metrics = V1.Metrics.Sum(metrics.OfType<V1.Metrics>()),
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
            Parameters = problem.Parameters.ToMessage(request.LoyaltyIn(request.Categories[index])),
            Metrics = MetricsMessages.Of(problem, solution),
            Conflict = outcome.Conflict?.ToMessage(),
            Stats = solution.Stats.ToMessage(),
        };
        if (solution.Bound is { } bound)
        {
            result.Bound = bound;
        }

        if (solution.Gap is { } gap)
        {
            result.Gap = gap;
        }

        if (includeSkus && solution.HasList)
        {
            result.Skus.AddList(problem, solution.Keep.AsSpan());
        }

        return result;
    }

    public static V1.CategoryProgress Progress(string categoryId, SolveProgress state, TimeSpan elapsed)
    {
        var progress = new V1.CategoryProgress { CategoryId = categoryId, Elapsed = Duration.FromTimeSpan(elapsed) };
        if (state.Objective is { } objective)
        {
            progress.Objective = objective;
        }

        if (state.Bound is { } bound)
        {
            progress.Bound = bound;
        }

        if (state.Gap is { } gap)
        {
            progress.Gap = gap;
        }

        return progress;
    }
}
