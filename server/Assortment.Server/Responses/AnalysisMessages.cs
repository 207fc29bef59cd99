using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Stores;

namespace Assortment.Server.Responses;

/// <summary>The messages that the analyses stream.</summary>
internal static class AnalysisMessages
{
    public static V1.SweepResponse SweepPoint(V1.SweepRequest request, SweepPoint point, Parameters parameters) => new()
    {
        Index = point.Index,
        Total = point.Total,
        Parameters = parameters.ToMessage(),
        Summary = ResultMessages.Summary(request.Store, point.Solution),
        Categories =
        {
            point.Solution.Categories.Select(each => ResultMessages.Category(request.Store, each, request.IncludeSkus)),
        },
    };

    public static V1.FindBreakpointsResponse Stretch(V1.Store request, Stretch stretch) => new()
    {
        CategoryId = request.Categories[stretch.Category].Id,
        Range = ToMessage(stretch.Range),
        DelistedSkuIds = { Delisted(request.Categories[stretch.Category], stretch.Keep) },
        Metrics = stretch.HasList ? stretch.Metrics.ToMessage() : null,
        Status = stretch.Status.ToMessage(),
    };

    public static V1.TraceFrontierResponse FrontierPoint(V1.Store request, FrontierPoint point)
    {
        var (category, solution) = (request.Categories[point.Category], point.Solution);
        return new()
        {
            CategoryId = category.Id,
            Metrics = solution.HasList
                ? solution.Metrics.ToMessage()
                : new() { SkuCount = category.Skus.Count, KeptCount = point.KeptCount },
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
