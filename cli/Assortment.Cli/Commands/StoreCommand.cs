using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.Cli.Stores;
using Assortment.Client;
using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Commands;

/// <summary>What a command does with the stores, once it has read its own options.</summary>
/// <remarks><c>Fixed</c>: the parameters that hold one value.</remarks>
internal sealed record Plan<T>(Parameters Fixed, IResultView<T> View, Func<Batch, IAsyncEnumerable<StoreCall<T>>> Send)
{
    /// <summary>The parameters that it sends as axes, in order, or as a range.</summary>
    public IReadOnlyList<ModelParameter> Varied { get; init; } = [];
}

/// <summary>A command that reads a sales file, asks the service about each store, and prints the answers.</summary>
internal abstract class StoreCommand<T> : Command
{
    private readonly ParameterOptions parameters;
    private readonly StoreOptions storeOptions;
    private readonly OutputOptions output;
    private readonly SolverOptions solver;
    private readonly ConnectionOptions connectionOptions;

    /// <remarks><c>parameterForm</c>: what the help shows for the values of s, c and d; null for one number.</remarks>
    protected StoreCommand(
        Terminal terminal, string name, string description, bool takesCap, string? parameterForm = null)
        : base(name, description)
    {
        Terminal = terminal;
        parameters = new(this, parameterForm);
        storeOptions = new(this, takesCap);
        output = new(this);
        solver = new(this);
        connectionOptions = new(this);
        Sales = new(this);
        SetAction(async (parsed, token) => (int)await RunAsync(parsed, token));
    }

    protected Terminal Terminal { get; }

    protected SalesFileOptions Sales { get; }

    protected abstract Plan<T> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters);

    protected OutputFormat Format(ParseResult parsed) => output.Format(parsed);

    protected bool WritesFile(ParseResult parsed) => output.HasFile(parsed);

    /// <summary>The clean table that the stores are made of.</summary>
    protected virtual Task<IReadOnlyList<SkuRow>> ImportAsync(
        ParseResult parsed, IReadOnlyList<string> attributes, CancellationToken token) =>
        Sales.ImportAsync(parsed, attributes, Terminal, tellsAll: false, token);

    /// <summary>Puts a command's own options before the shared ones in its help.</summary>
    protected void ListFirst(params IReadOnlyList<Option> own)
    {
        foreach (var option in own.Reverse())
        {
            Options.Remove(option);
            Options.Insert(0, option);
        }
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken token)
    {
        // Whatever can be refused without the sales file comes before it, since that may take long to read.
        var plan = MakePlan(parsed, parameters.Read(parsed));
        var options = solver.Read(parsed);
        var rules = storeOptions.ReadRules(parsed);
        var file = output.File(parsed, [.. Sales.Paths(parsed), storeOptions.RulesPath(parsed)]);
        var format = Format(parsed);
        var presentation = output.Presentation(parsed);

        var rows = await ImportAsync(parsed, storeOptions.Attributes(parsed, rules), token);
        var stores = storeOptions.Build(parsed, rows, rules, plan.Fixed, Terminal);

        await using var connection = await connectionOptions.OpenAsync(parsed, token);
        var failures = new FailureReader(connection.ServerName, rules, plan.Varied);
        var writer = new ResultWriter<T>(
            Terminal, plan.View, format, presentation.Over(Sales.IsMonthly), file, new AssumedMargins(rows, stores));

        // JSON and CSV on a screen would scroll through the progress.
        var isScreenFree = format == OutputFormat.Table || Terminal.Screen is null;
        var progress = new LiveProgress(isScreenFree ? Terminal.ProgressConsole : null, stores.Count);

        var batch = new Batch(connection, stores, options, progress, token);
        var code = ExitCode.Success;
        await foreach (var call in plan.Send(batch))
        {
            try
            {
                code = code.And(await writer.WriteAsync(call, progress));
            }
            catch (AssortmentException e)
            {
                var failure = failures.Read(e, call.Store);
                code = code.And(failure.Tell(Terminal));
                if (failure.EndsRun)
                {
                    return code;
                }
            }
        }

        await writer.FinishAsync(stores.Count, token);
        return code;
    }
}
