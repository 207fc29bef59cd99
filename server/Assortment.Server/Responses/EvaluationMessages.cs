using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Stores;

namespace Assortment.Server.Responses;

/// <summary>The answer for a caller's own lists.</summary>
internal static class EvaluationMessages
{
    public static V1.EvaluateResponse Evaluate(
        V1.EvaluateRequest request,
        StoreProblem store,
        ImmutableArray<bool>[] lists,
        CancellationToken cancellationToken)
    {
        var response = new V1.EvaluateResponse();
        var keptCount = lists.Sum(keep => keep.Count(isKept => isKept));
        foreach (var (index, problem) in store.Categories.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var keep = lists[index];
            var evaluation = new V1.CategoryEvaluation
            {
                CategoryId = request.Store.Categories[index].Id,
                Metrics = MetricsMessages.Of(problem, keep, Evaluator.Evaluate(problem, keep.AsSpan())),
                Violations = { Violations.Of(problem, keep) },
            };
            evaluation.Skus.AddList(problem, keep.AsSpan());
            if (request.IncludeReasons)
            {
                evaluation.Reasons.AddRange(ReasonMessages.Of(problem, keep, isStoreFull: keptCount == store.MaxSkus));
            }

            response.Categories.Add(evaluation);
        }

        response.Metrics = V1.Metrics.Sum(response.Categories.Select(category => category.Metrics));
        if (Violations.OfCap(keptCount, store.MaxSkus) is { } overCap)
        {
            response.Violations.Add(overCap);
        }

        return response;
    }
}
