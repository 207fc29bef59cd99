using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class ExplainCommand(Terminal terminal) : StoreCommand<Explained>(
    terminal,
    "explain",
    "Show what reversing each decision would cost, and how far s, c and d can move before the list changes.",
    takesCap: false)
{
    protected override Plan<Explained> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters) => new(
        ParameterOptions.Fix(parameters),
        new ExplainView(),
        batch => batch.InTurnAsync(store => ExplainAsync(batch, store)));

    private static IAsyncEnumerable<Explained> ExplainAsync(Batch batch, Store store)
    {
        var categories = store.Categories.ToDictionary(category => category.Id);
        return batch.Client.ExplainAsync(store, batch.Options, batch.Token).Select((response, index) =>
        {
            batch.Progress.Step = $"{index + 1} of {categories.Count} categories explained";
            return new Explained(categories[response.Result.CategoryId], response);
        });
    }
}
