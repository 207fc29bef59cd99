using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class SolveCommand(Terminal terminal)
    : StoreCommand<SolveResponse>(terminal, "solve", "Find the best list of each store.", takesCap: true)
{
    protected override Plan<SolveResponse> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters) =>
        new(ParameterOptions.Fix(parameters), new SolveView(), batch => batch.SolveAsync());
}
