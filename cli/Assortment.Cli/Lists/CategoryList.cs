using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Lists;

/// <summary>One category of one store, with a reason for each decision of its list.</summary>
/// <param name="Store">As it was sent.</param>
/// <param name="Category">As it was sent.</param>
/// <param name="Parameters">The values that applied.</param>
/// <param name="Metrics">Null without a list.</param>
/// <param name="Decisions">Ordered as the SKUs are; empty without a list.</param>
internal sealed record CategoryList(
    Store Store, Category Category, Parameters Parameters, Metrics? Metrics, IReadOnlyList<Decision> Decisions)
{
    /// <summary>Has the service give the reasons for a store's best lists.</summary>
    public static async Task<IReadOnlyList<CategoryList>> AskAsync(Batch batch, Store store, SolveResponse solution)
    {
        var evaluation = await EvaluateAsync(batch, store, solution.Categories.Select(DelistingOf));
        return
        [
            .. store.Categories.Zip(solution.Categories, evaluation.Categories).Select(each => each.Second.HasList
                ? From(store, each.First, each.Second.Parameters, each.Third)
                : new CategoryList(store, each.First, each.Second.Parameters, Metrics: null, Decisions: [])),
        ];
    }

    public static Delisting DelistingOf(CategoryResult result) => new(result.CategoryId, result.DelistedSkuIds);

    public static Task<EvaluateResponse> EvaluateAsync(Batch batch, Store store, IEnumerable<Delisting> delistings) =>
        batch.Client.EvaluateAsync(
            new EvaluateRequest { Store = store, Delistings = { delistings }, IncludeReasons = true }, batch.Token);

    /// <remarks>A server that is older than the reasons gives none, and the decisions are then empty.</remarks>
    public static CategoryList From(Store store, Category category, Parameters used, CategoryEvaluation evaluation)
    {
        var skus = category.Skus.ToDictionary(sku => sku.Id);
        var decisions = evaluation.Skus.Zip(evaluation.Reasons, (result, reason) => new Decision(
            skus[result.Id],
            result,
            reason,
            [.. reason.Transfers.Select(transfer => new Substitute(skus[transfer.SkuId], transfer.Units))]));
        return new CategoryList(store, category, used, evaluation.Metrics, [.. decisions]);
    }

    /// <summary>The totals of those that have a list; null if none has.</summary>
    public static Metrics? Total(IEnumerable<CategoryList> lists) =>
        lists.Select(list => list.Metrics).OfType<Metrics>().ToList() is [_, ..] parts ? Metrics.Sum(parts) : null;
}
