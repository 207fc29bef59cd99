using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class SolveCommand : StoreCommand<Solved>
{
    private readonly Option<string> concurrency;
    private readonly Option<bool> includeReasons;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find the best list of each store.", takesCap: true)
    {
        concurrency = this.AddText(
            "--concurrency",
            "N",
            $"How many stores are with the servers at once. Default: {Batch.StoresPerAddress} for each --server.");
        includeReasons = this.AddSwitch("--include-reasons", "Give each SKU's reason in the json format too.");
    }

    protected override Plan<Solved> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters)
    {
        int? concurrency = parsed.GetValue(this.concurrency) is not { } text ? null
            : Numbers.TryParseCount(text) is > 0 and var count ? count
            : throw Numbers.Refusal(this.concurrency.Name, text, "it must be a whole number above 0");
        var jsonHasReasons = parsed.GetValue(includeReasons);
        var needsReasons = jsonHasReasons || Format(parsed) != OutputFormat.Json || WritesFile(parsed);
        return new(
            ParameterOptions.Fix(parameters),
            new SolveView(jsonHasReasons),
            batch => batch.SolveAsync(concurrency)
                .Select(call => new StoreCall<Solved>(call.Store, ReadAsync(batch, call, needsReasons))));
    }

    private static async IAsyncEnumerable<Solved> ReadAsync(
        Batch batch, StoreCall<SolveResponse> call, bool needsReasons)
    {
        var response = await call.Results.SingleAsync(batch.Token);
        var lists = needsReasons ? await CategoryList.AskAsync(batch, call.Store, response) : [];
        yield return new Solved(call.Store, response, lists);
    }
}
