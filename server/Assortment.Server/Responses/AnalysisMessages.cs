using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Stores;

namespace Assortment.Server.Responses;

/// <summary>The messages that the analyses stream.</summary>
internal static class AnalysisMessages
{
    public static V1.SweepResponse SweepPoint(V1.SweepRequest request, SweepPoint point, Parameters parameters)
    {
        var store = request.Store;
        var solution = point.Solution;
        var response = new V1.SweepResponse
        {
            Index = point.Index,
            Total = point.Total,
            Parameters = parameters.ToMessage(store.Parameters?.Loyalty ?? []),
        };
        response.Categories.AddRange(
            solution.Categories.Select(each => ResultMessages.Category(store, each, request.IncludeSkus)));
        response.Summary = ResultMessages.Summary(store, solution, response.Categories.Select(each => each.Metrics));
        return response;
    }

    public static V1.FindBreakpointsResponse Stretch(V1.Store request, Breakpoints search, Stretch stretch)
    {
        // Of the three parameters, the metrics need only s to be that at the start of the stretch.
        var problem = search.Store.Categories[stretch.Category];
        if (search.Parameter == Parameter.SubstitutionRatio)
        {
            problem = problem with { Parameters = problem.Parameters with { SubstitutionRatio = stretch.Range.Min } };
        }

        return new()
        {
            CategoryId = request.Categories[stretch.Category].Id,
            Range = ToMessage(stretch.Range),
            DelistedSkuIds = { Delisted(request.Categories[stretch.Category], stretch.Keep) },
            Metrics = stretch.HasList ? MetricsMessages.Of(problem, stretch.Keep, stretch.Metrics) : null,
            Status = stretch.Status.ToMessage(),
        };
    }

    public static V1.TraceFrontierResponse FrontierPoint(V1.Store request, StoreProblem store, FrontierPoint point)
    {
        var category = request.Categories[point.Category];
        var solution = point.Solution;
        return new()
        {
            CategoryId = category.Id,
            Metrics = MetricsMessages.Of(store.Categories[point.Category], solution)
                ?? new() { SkuCount = category.Skus.Count, KeptCount = point.KeptCount },
            DelistedSkuIds = { Delisted(category, solution.Keep) },
            Status = solution.Status.ToMessage(),
        };
    }

    public static V1.ExplainResponse Explanation(V1.Store request, Explanation explanation) => new()
    {
        Result = ResultMessages.Category(request, explanation.Outcome),
        Skus = { explanation.Reversals.Zip(explanation.Outcome.Problem.Skus, ToMessage) },
        KeepingCostRange = ToMessage(explanation.KeepingCostRange),
        SubstitutionRatioRange = ToMessage(explanation.SubstitutionRatioRange),
        MinConservationRatioRange = ToMessage(explanation.MinConservationRatioRange),
        RangesComplete = explanation.RangesComplete,
    };

    private static V1.SkuExplanation ToMessage(Reversal reversal, Sku sku)
    {
        var message = new V1.SkuExplanation { Id = sku.Id, Status = reversal.Status.ToMessage() };
        if (reversal.Loss is { } loss)
        {
            message.ReversalLoss = loss;
        }

        return message;
    }

    private static V1.Interval? ToMessage(Interval? interval) =>
        interval is var (min, max) ? new() { Min = min, Max = max } : null;

    private static IEnumerable<string> Delisted(V1.Category category, ImmutableArray<bool> keep) =>
        Enumerable.Range(0, keep.Length).Where(index => !keep[index]).Select(index => category.Skus[index].Id);
}
