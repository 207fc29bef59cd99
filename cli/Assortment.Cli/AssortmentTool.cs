using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Assortment.Cli.Commands;
using Assortment.Cli.Display;
using Assortment.Files;

namespace Assortment.Cli;

/// <summary>The <c>assortment</c> tool: picks the command, and turns whatever ends it into an exit code.</summary>
internal static class AssortmentTool
{
    // What the parser returns when SIGTERM finds the command unable to stop in time.
    private const int Terminated = 143;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken token)
    {
        // One machine's output must read the same on another.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        var parsed = Commands(terminal).Parse(args is [] ? ["--help"] : args);
        if (parsed.Errors.Count > 0)
        {
            return (int)RefuseUsage(parsed, terminal);
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                // The server handles signals itself, to give running calls their grace period.
                ProcessTerminationTimeout = parsed.CommandResult.Command is ServeCommand ? null : TimeToStop,
            };
            var code = await parsed.InvokeAsync(configuration, token);
            if (code == (int)ExitCode.Success)
            {
                terminal.Output.Flush();
            }

            return code == Terminated ? (int)ExitCode.Interrupted : code;
        }
        catch (OperationCanceledException)
        {
            return (int)ExitCode.Interrupted;
        }
        catch (PipeClosedException)
        {
            return (int)ExitCode.PipeClosed;
        }
        catch (Exception e) when (e is BadInputException or BadFileException or IOException)
        {
            terminal.Tell(Severity.Error, e.Message);
            return (int)(e is IOException ? ExitCode.Failure : ExitCode.BadInput);
        }
    }

    private static RootCommand Commands(Terminal terminal) =>
        new("Finds the list of SKUs that earns most once shoppers substitute, and proves it best.")
        {
            new SolveCommand(terminal),
            new EvaluateCommand(terminal),
            new ExplainCommand(terminal),
            new SweepCommand(terminal),
            new BreakpointsCommand(terminal),
            new FrontierCommand(terminal),
            new RangesCommand(terminal),
            new BacktestCommand(terminal),
            new ReportCommand(terminal),
            new EstimateCommand(terminal),
            new ImportCommand(terminal),
            new ServeCommand(),
        };

    private static ExitCode RefuseUsage(ParseResult parsed, Terminal terminal)
    {
        // Without a command the parser complains of every word, and one of them may be a server's key.
        var messages = parsed is { CommandResult.Command: RootCommand, UnmatchedTokens: [var first, ..] }
            ? [$"{Names.Quote(first.Split('=')[0])} is not a command."]
            : parsed.Errors.Select(error => error.Message).Distinct();
        foreach (var message in messages)
        {
            terminal.Tell(Severity.Error, message);
        }

        foreach (var (typed, meant) in Corrections(parsed))
        {
            terminal.Tell(Severity.Note, $"Did you mean {Names.Quote(meant)} for {Names.Quote(typed)}?");
        }

        var command = parsed.CommandResult.Parent is CommandResult ? $" {parsed.CommandResult.Command.Name}" : "";
        terminal.Tell(Severity.Note, $"'assortment{command} --help' shows the usage.");
        return ExitCode.BadInput;
    }

    /// <summary>The nearest match for a mistyped command, or for each mistyped option of a command.</summary>
    private static IEnumerable<(string Typed, string Meant)> Corrections(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var words = parsed.Tokens.Select(token => token.Value.Split('=')[0]);
        var options = command.Options.Where(option => !option.Hidden).Select(option => option.Name).Append("--help");
        var (suspects, known) = command is RootCommand
            ? (words.Take(1), command.Subcommands.Select(each => each.Name).Concat(options))
            : (words.Where(word => word is ['-', _, ..]), options);
        foreach (var typed in suspects.Except(known))
        {
            if (Spelling.Nearest(typed, known) is { } meant)
            {
                yield return (typed, meant);
            }
        }
    }
}
