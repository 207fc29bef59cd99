using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class SweepCommand : StoreCommand<SweepResponse>
{
    private readonly Option<bool> byCategory;
    private readonly Option<bool> includeSkus;

    public SweepCommand(Terminal terminal)
        : base(
            terminal,
            "sweep",
            "Solve at every combination of values of s, c and d, given as 0.6,0.8,0.9 or as FROM:TO:STEP.",
            takesCap: true,
            parameterForm: "VALUES")
    {
        byCategory = this.AddSwitch("--by-category", "Give each category's figures in the table and csv formats.");
        includeSkus = this.AddSwitch("--include-skus", "Give each SKU's decision in the json format.");
        ListFirst(byCategory, includeSkus);
    }

    protected override Plan<SweepResponse> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters)
    {
        if (parameters is [])
        {
            throw new BadInputException("Give the values to sweep, as in --keeping-cost 0:2:0.1.");
        }

        // A single number means what it means to solve, unless there is nothing else to sweep.
        var swept = parameters.Where(typed => typed.Parameter.TryParse(typed.Text) is null).ToList() is [_, ..] lists
            ? lists
            : parameters;
        Axis[] axes =
        [
            .. swept.Select(typed => new Axis(typed.Parameter.Kind, ValueList.Parse(typed.Parameter.Flag, typed.Text))),
        ];
        ModelParameter[] varied = [.. swept.Select(typed => typed.Parameter)];
        return new(
            ParameterOptions.Fix(parameters.Except(swept)),
            new SweepView(varied, parsed.GetValue(byCategory)),
            batch => batch.InTurnAsync(store => SweepAsync(batch, store, axes, parsed.GetValue(includeSkus))))
        { Varied = varied };
    }

    private static IAsyncEnumerable<SweepResponse> SweepAsync(Batch batch, Store store, Axis[] axes, bool includeSkus)
    {
        var request = new SweepRequest
        {
            Store = store,
            Options = batch.Options,
            Axes = { axes },
            IncludeSkus = includeSkus,
        };
        return batch.Client.SweepAsync(request, batch.Token).Select(point =>
        {
            batch.Progress.Step = $"{point.Index + 1:N0} of {Figure.Count(point.Total, "point")}";
            return point;
        });
    }
}
