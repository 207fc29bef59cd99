using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class SolveCommand : StoreCommand<SolveResponse>
{
    private readonly Option<string> concurrency;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find the best list of each store.", takesCap: true) =>
        concurrency = this.AddText(
            "--concurrency",
            "N",
            $"How many stores are with the servers at once. Default: {Batch.StoresPerAddress} for each --server.");

    protected override Plan<SolveResponse> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters)
    {
        int? concurrency = parsed.GetValue(this.concurrency) is not { } text ? null
            : Numbers.TryParseCount(text) is > 0 and var count ? count
            : throw Numbers.Refusal(this.concurrency.Name, text, "it must be a whole number above 0");
        return new(ParameterOptions.Fix(parameters), new SolveView(), batch => batch.SolveAsync(concurrency));
    }
}
