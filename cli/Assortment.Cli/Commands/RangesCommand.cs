using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Ranges;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.Cli.Stores;
using Assortment.Client;
using Assortment.Files;

namespace Assortment.Cli.Commands;

internal sealed class RangesCommand : Command
{
    private readonly Terminal terminal;
    private readonly RangeOptions ranges;
    private readonly ParameterOptions parameters;
    private readonly StoreOptions storeOptions;
    private readonly OutputOptions output;
    private readonly SolverOptions solver;
    private readonly ConnectionOptions connectionOptions;
    private readonly SalesFileOptions sales;

    public RangesCommand(Terminal terminal)
        : base("ranges", "Find a few ranges for the stores to share, and which store follows which.")
    {
        this.terminal = terminal;
        ranges = new(this);
        parameters = new(this, form: null);
        storeOptions = new(this, takesCap: false) { PlansRanges = true };
        output = new(this);
        solver = new(this);
        connectionOptions = new(this);
        sales = new(this);
        SetAction(async (parsed, token) => (int)await RunAsync(parsed, token));
    }

    // A file need not name its one store, but every store of a chain needs an id.
    private static SkuRow[] NameStores(IEnumerable<SkuRow> rows) =>
        [.. rows.Select(row => row.Store == "" ? row with { Store = "(unnamed)" } : row)];

    private static async Task<(List<ChainPlan> Plans, RangesView? View)> PlanAsync(
        Batch batch, RangePlanner planner, RangeChoice choice, OutputFormat format)
    {
        List<ChainPlan> plans = [];
        foreach (var count in choice.Counts(planner.Groups.Max(group => group.Stores.Count)))
        {
            batch.Progress.Step = Figure.Count(count, "range");
            plans.Add(await planner.PlanAsync(count));
        }

        batch.Progress.Step = "a list for each store";
        var own = format == OutputFormat.Table ? await OwnLists.SolveAsync(batch) : null;
        return (plans, own is null ? null : new RangesView(batch.Stores, plans, own));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken token)
    {
        var choice = ranges.Read(parsed);
        var common = ParameterOptions.Fix(parameters.Read(parsed));
        var options = solver.Read(parsed);
        var rules = storeOptions.ReadRules(parsed);
        var file = output.File(parsed, [.. sales.Paths(parsed), storeOptions.RulesPath(parsed)]);
        var format = output.Format(parsed);
        var presentation = output.Presentation(parsed);

        string[] columns = [.. storeOptions.Attributes(parsed, rules).Append(choice.GroupColumn).OfType<string>()];
        var rows = NameStores(await sales.ImportAsync(parsed, columns, terminal, tellsAll: false, token));
        var stores = storeOptions.Build(parsed, rows, rules, common, terminal);
        if (stores[0].HasMaxSkus)
        {
            throw new BadInputException("--max-skus caps a store over all its categories, which shared ranges cannot "
                + "do. Cap each range in a rule file, with 'scope: range' and 'limit: { max: 40 }'.");
        }

        var groups = choice.GroupColumn is { } column ? StoreGroup.By(column, rows, stores) : [new("", stores)];

        await using var connection = await connectionOptions.OpenAsync(parsed, token);
        var progress = new LiveProgress(terminal.ProgressConsole, stores.Count);
        var batch = new Batch(connection, stores, options, progress, token);
        var planner = new RangePlanner(batch) { Rules = rules, RangeCost = choice.RangeCost, Groups = groups };
        try
        {
            var planning = PlanAsync(batch, planner, choice, format);
            await progress.ShowDuringAsync(planner.Products, planning, Places.Of(stores));
            var (plans, view) = await planning;

            var assumed = new AssumedMargins(rows, stores);
            var writer = new RangesWriter(
                terminal, format, presentation.Over(sales.IsMonthly), file, assumed.Caveat(stores));
            return await writer.WriteAsync(view, new RangesData(plans, assumed), RangeFindings.Of(plans), token);
        }
        catch (AssortmentException e)
        {
            return new FailureReader(connection.ServerName, rules, varied: []).ReadOfChain(e, planner.LastRequest)
                .Tell(terminal);
        }
    }
}
