using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class BreakpointsCommand(Terminal terminal) : StoreCommand<FindBreakpointsResponse>(
    terminal,
    "breakpoints",
    "Find the exact values at which the best list changes, as one of s, c and d runs over a range.",
    takesCap: false,
    parameterForm: "VALUE|FROM:TO")
{
    protected override Plan<FindBreakpointsResponse> MakePlan(
        ParseResult parsed, IReadOnlyList<TypedParameter> parameters)
    {
        if (parameters.Where(typed => typed.Text.Contains(':', StringComparison.Ordinal)).ToList() is not [var ranged])
        {
            throw new BadInputException("Give exactly one of s, c and d as a range, as in --keeping-cost 0:2.");
        }

        var range = Array.ConvertAll(ranged.Text.Split(':'), Numbers.TryParse) is [{ } from, { } to] && from <= to
            ? new Interval { Min = from, Max = to }
            : throw Numbers.Refusal(ranged.Parameter.Flag, ranged.Text, "it must be FROM:TO, upwards, with no step");
        return new(
            ParameterOptions.Fix(parameters.Except([ranged])),
            new BreakpointsView(ranged.Parameter),
            batch => batch.InTurnAsync(store => FindAsync(batch, store, ranged.Parameter.Kind, range)))
        { Varied = [ranged.Parameter] };
    }

    private static IAsyncEnumerable<FindBreakpointsResponse> FindAsync(
        Batch batch, Store store, Parameter parameter, Interval range) =>
        batch.Client.FindBreakpointsAsync(store, parameter, range, batch.Options, batch.Token).Select(stretch =>
        {
            batch.Progress.Step = $"{Names.Quote(stretch.CategoryId)} up to {Figure.Setting(stretch.Range.Max)}";
            return stretch;
        });
}
