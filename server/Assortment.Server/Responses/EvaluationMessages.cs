using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Stores;

namespace Assortment.Server.Responses;

/// <summary>The answer for a caller's own lists.</summary>
internal static class EvaluationMessages
{
    public static V1.EvaluateResponse Evaluate(V1.Store request, StoreProblem store, ImmutableArray<bool>[] lists)
    {
        var response = new V1.EvaluateResponse();
        var total = default(Metrics);
        foreach (var (index, problem) in store.Categories.Index())
        {
            var metrics = Evaluator.Evaluate(problem, lists[index].AsSpan());
            var evaluation = new V1.CategoryEvaluation
            {
                CategoryId = request.Categories[index].Id,
                Metrics = metrics.ToMessage(),
                Violations = { Violations.Of(problem, lists[index]) },
            };
            evaluation.Skus.AddList(problem, lists[index].AsSpan(), metrics);
            response.Categories.Add(evaluation);
            total += metrics;
        }

        response.Metrics = total.ToMessage();
        if (Violations.OfCap(total.KeptCount, store.MaxSkus) is { } overCap)
        {
            response.Violations.Add(overCap);
        }

        return response;
    }
}
