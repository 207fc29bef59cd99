using Assortment.Cli.Lists;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Report.Study;

/// <summary>
/// Asks the service for the analyses behind a solved store. Only proven lists are analysed: where one solve ran out of
/// time, each of the hundreds that follow would too.
/// </summary>
internal sealed class Analyst(Batch batch, Store store, SolveResponse solution, bool drawsCharts)
{
    private readonly List<(Category Category, CategoryResult Result)> proven =
        [.. store.Categories.Zip(solution.Categories).Where(pair => pair.Second.Status == SolveStatus.Optimal)];

    public async Task<StoreStudy> StudyAsync()
    {
        batch.Progress.Step = "costing each decision";
        var lists = await CategoryList.AskAsync(batch, store, solution);
        var explanations = await ExplainAsync();
        batch.Progress.Step = "finding the profit by number of SKUs";
        var frontiers = await TraceFrontiersAsync();
        batch.Progress.Step = "varying s, c and d";
        var sensitivity = drawsCharts ? await ExperimentAsync() : null;

        var categories = lists.Zip(solution.Categories, (list, result) => new CategoryStudy(
            list,
            result,
            [.. explanations[result.CategoryId].SelectMany(each => Reversal.From(result, each, store.HasMaxSkus))],
            [.. frontiers[result.CategoryId]]));
        return new StoreStudy(store, solution, [.. categories], sensitivity);
    }

    private Store Uncapped(IEnumerable<Category> categories) =>
        new(store.Id, categories) { Parameters = store.Parameters };

    private ValueTask<ILookup<string, ExplainResponse>> ExplainAsync() =>
        Ask(batch.Client.ExplainAsync, proven.Select(each => HeldToShare(each.Category, each.Result)))
            .ToLookupAsync(response => response.Result.CategoryId, cancellationToken: batch.Token);

    private ValueTask<ILookup<string, FrontierPoint>> TraceFrontiersAsync() =>
        Ask(batch.Client.TraceFrontierAsync, proven.Select(each => each.Category).Where(IsCharted)).ToLookupAsync(
            point => point.CategoryId,
            point => new FrontierPoint(point.Metrics.KeptCount, point.Metrics.Objective, point.Status),
            cancellationToken: batch.Token);

    private IAsyncEnumerable<T> Ask<T>(
        Func<Store, SolveOptions, CancellationToken, IAsyncEnumerable<T>> call, IEnumerable<Category> categories) =>
        categories.Any() ? call(Uncapped(categories), batch.Options, batch.Token) : AsyncEnumerable.Empty<T>();

    private bool IsCharted(Category category) => drawsCharts && category.Skus.Count >= CategoryStudy.FewestCharted;

    /// <summary>Explain takes no cap, so a rule holds the category to the places that the others leave it.</summary>
    private Category HeldToShare(Category category, CategoryResult result)
    {
        if (!store.HasMaxSkus)
        {
            return category;
        }

        var id = "share of the cap";
        while (category.Rules.Any(rule => rule.Id == id))
        {
            id += "'";
        }

        var places = store.MaxSkus - solution.Summary.Metrics.KeptCount + result.Metrics.KeptCount;
        var held = category.Clone();
        held.Rules.Add(new Rule { Id = id, Limit = new Limit { Max = places } });
        return held;
    }

    /// <summary>An infeasible category is left out: it takes no share of a cap, and would void every total.</summary>
    private async Task<Sensitivity?> ExperimentAsync()
    {
        if (proven is []
            || solution.Categories.Any(result => result.Status is SolveStatus.Feasible or SolveStatus.NotFound))
        {
            return null;
        }

        var feasible = Uncapped(proven.Select(each => each.Category));
        if (store.HasMaxSkus)
        {
            feasible.MaxSkus = store.MaxSkus;
        }

        var results = proven.ConvertAll(each => each.Result);
        return await new Experiments(batch, feasible, results, solution.Summary.Metrics).RunAsync();
    }
}
