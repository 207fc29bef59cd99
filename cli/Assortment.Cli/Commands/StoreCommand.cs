using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.Cli.Stores;
using Assortment.Client;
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
    private readonly StoreOptions stores;
    private readonly OutputOptions output;
    private readonly SolverOptions solver;
    private readonly ConnectionOptions connection;
    private readonly SalesFileOptions sales;

    /// <remarks><c>parameterForm</c>: what the help shows for the values of s, c and d; null for one number.</remarks>
    protected StoreCommand(
        Terminal terminal, string name, string description, bool takesCap, string? parameterForm = null)
        : base(name, description)
    {
        Terminal = terminal;
        parameters = new(this, parameterForm);
        stores = new(this, takesCap);
        output = new(this);
        solver = new(this);
        connection = new(this);
        sales = new(this);
        SetAction(async (parsed, token) => (int)await RunAsync(parsed, token));
    }

    protected Terminal Terminal { get; }

    protected abstract Plan<T> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters);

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
        var rules = this.stores.ReadRules(parsed);
        var file = output.File(parsed, [.. sales.Paths(parsed), this.stores.RulesPath(parsed)]);
        var format = output.Format(parsed);

        var rows = await sales.ImportAsync(parsed, Terminal, tellsAll: false, token);
        var stores = this.stores.Build(parsed, rows, rules, plan.Fixed, Terminal);

        await using var connection = await this.connection.OpenAsync(parsed, token);
        var failures = new FailureReader(connection.ServerName, rules, plan.Varied);
        var writer = new ResultWriter<T>(Terminal, plan.View, format, file);

        // JSON and CSV on a screen would scroll through the progress.
        var isScreenFree = format == OutputFormat.Table || Terminal.Screen is null;
        var progress = new LiveProgress(isScreenFree ? Terminal.ProgressConsole : null, stores.Count);

        var batch = new Batch(connection.Client, stores, options, progress, token)
        {
            AddressCount = connection.AddressCount,
        };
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

        await writer.FinishAsync(token);
        if (writer.StoresWritten > 0 && writer.StoresWritten < stores.Count)
        {
            Terminal.Tell(Severity.Warning, $"The results cover {writer.StoresWritten} of {stores.Count} stores.");
        }

        return code;
    }
}
