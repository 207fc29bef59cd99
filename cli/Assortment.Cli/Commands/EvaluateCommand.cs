using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class EvaluateCommand : StoreCommand<Comparison>
{
    private readonly Option<string[]> delist;

    public EvaluateCommand(Terminal terminal)
        : base(terminal, "evaluate", "Compare a list of your own with the best one.", takesCap: true)
    {
        delist = this.AddRepeatable(
            DelistChoice.Flag,
            "SKU...",
            "The SKUs to delist, with commas or spaces between; CATEGORY:SKU where an id is not unique.");
        delist.AllowMultipleArgumentsPerToken = true;
        ListFirst(delist);
    }

    protected override Plan<Comparison> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters) =>
        new(ParameterOptions.Fix(parameters), new EvaluateView(), batch =>
        {
            var delistings = DelistChoice.Match(parsed.GetValue(delist) ?? [], batch.Stores, Terminal);
            return batch.InTurnAsync(store => CompareAsync(batch, store, delistings[store.Id]));
        });

    private static async IAsyncEnumerable<Comparison> CompareAsync(Batch batch, Store store, Delisting[] delistings)
    {
        var own = await CategoryList.EvaluateAsync(batch, store, delistings);
        var best = await batch.Client.SolveAsync(store, batch.Options, batch.Progress.For(store), batch.Token);
        yield return new Comparison(own, new Solved(store, best, await CategoryList.AskAsync(batch, store, best)));
    }
}
