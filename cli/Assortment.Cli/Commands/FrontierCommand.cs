using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class FrontierCommand(Terminal terminal) : StoreCommand<Frontier>(
    terminal, "frontier", "Find the best list for each number of SKUs in each category.", takesCap: false)
{
    protected override Plan<Frontier> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters) => new(
        ParameterOptions.Fix(parameters),
        new FrontierView(),
        batch => batch.InTurnAsync(store => TraceAsync(batch, store)));

    private static async IAsyncEnumerable<Frontier> TraceAsync(Batch batch, Store store)
    {
        var points = await batch.Client.TraceFrontierAsync(store, batch.Options, batch.Token)
            .Select((point, index) =>
            {
                batch.Progress.Step = $"{Figure.Count(index + 1, "list")} found";
                return point;
            })
            .ToLookupAsync(point => point.CategoryId, cancellationToken: batch.Token);

        foreach (var category in store.Categories)
        {
            yield return new Frontier(
                category.Id,
                [.. points[category.Id].OrderByDescending(point => point.Metrics.KeptCount)],
                points.Contains(category.Id) ? null : await SolveAloneAsync(batch, store, category));
        }
    }

    private static async Task<CategoryResult> SolveAloneAsync(Batch batch, Store store, Category category)
    {
        var alone = new Store(store.Id, category) { Parameters = store.Parameters };
        return (await batch.Client.SolveAsync(alone, batch.Options, cancellationToken: batch.Token)).Categories[0];
    }
}
