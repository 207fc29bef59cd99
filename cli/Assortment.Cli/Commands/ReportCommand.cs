using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Report;
using Assortment.Cli.Report.Sections;
using Assortment.Cli.Report.Study;
using Assortment.Cli.Results;
using Assortment.Cli.Service;
using Assortment.Cli.Stores;
using Assortment.Client;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Commands;

internal sealed class ReportCommand : Command
{
    private const int UsualRanges = 3;

    private readonly Terminal terminal;
    private readonly Option<string> output;
    private readonly Option<string> ranges;
    private readonly PresentationOptions presentation;
    private readonly ParameterOptions parameters;
    private readonly StoreOptions stores;
    private readonly SolverOptions solver;
    private readonly ConnectionOptions connection;
    private readonly SalesFileOptions sales;

    public ReportCommand(Terminal terminal)
        : base("report", "Write a page to show a buyer: the gain, the delisting list with reasons, and the evidence.")
    {
        this.terminal = terminal;
        output = this.AddText("--output", "FILE", "The .html file to write.");
        output.Required = true;
        ranges = this.AddText(
            "--ranges", "N", $"Show the gain of up to this many shared ranges; 0 for none. Default: {UsualRanges}.");
        presentation = new(this, "Give every store's charts and kept SKUs, however large that makes a chain's page.");
        parameters = new(this, form: null);
        stores = new(this, takesCap: true);
        solver = new(this);
        connection = new(this);
        sales = new(this);
        SetAction(async (parsed, token) => (int)await RunAsync(parsed, token));
    }

    private static async Task<StoreStudy> StudyAsync(Batch batch, StoreCall<SolveResponse> call, bool isDetailed) =>
        await new Analyst(batch, call.Store, await call.Results.SingleAsync(batch.Token), isDetailed).StudyAsync();

    /// <summary>The page goes to other people, who have no business with the folders of this machine.</summary>
    private static List<string> NoFolders(IEnumerable<string> messages, string?[] inputs)
    {
        var paths = inputs.OfType<string>().Where(path => path != "").Select(PlainText.Of)
            .OrderByDescending(path => path.Length);
        return [.. messages.Select(message =>
            paths.Aggregate(message, (text, path) => text.Replace(path, NameOf(path))))];
    }

    private static string NameOf(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    private static string NameOf(string[] paths) => (paths[0] == "-" ? "standard input" : NameOf(paths[0]))
        + (paths.Length > 1 ? $" and {Figure.Count(paths.Length - 1, "other file")}" : "");

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken token)
    {
        var path = parsed.GetRequiredValue(output);
        string?[] inputs = [.. sales.Paths(parsed), this.stores.RulesPath(parsed)];
        var file = new OutputFile(path, inputs);
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw Numbers.Refusal(output.Name, path, "it must end in .html");
        }

        var parameters = ParameterOptions.Fix(this.parameters.Read(parsed));
        var options = solver.Read(parsed);
        var rules = this.stores.ReadRules(parsed);
        var presentation = this.presentation.Read(parsed);
        var mostRanges = parsed.GetValue(ranges) is not { } text ? UsualRanges
            : Numbers.TryParseCount(text) ?? throw Numbers.Refusal(ranges.Name, text, "it must be a whole number");

        using var notes = new Transcript(terminal.Error);
        var noting = terminal with { Error = notes };
        var rows =
            await sales.ImportAsync(parsed, this.stores.Attributes(parsed, rules), noting, tellsAll: false, token);
        var stores = this.stores.Build(parsed, rows, rules, parameters, noting);

        await using var connection = await this.connection.OpenAsync(parsed, token);
        var progress = new LiveProgress(terminal.ProgressConsole, stores.Count);
        var batch = new Batch(connection, stores, options, progress, token);
        var isDetailed = presentation.ShowsAll || ReportPage.IsSmall(stores);
        var (code, studies, failures) = await StudyAllAsync(
            batch, new FailureReader(connection.ServerName, rules, varied: []), isDetailed);
        if (studies is [])
        {
            return code;
        }

        var studied = batch with { Stores = [.. studies.Select(study => study.Store)] };
        var shared = await RangeStudy.RunAsync(studied, rules, mostRanges);
        if (shared?.Obstacle is { } obstacle)
        {
            terminal.Tell(Severity.Note, obstacle);
        }

        var source = NameOf(sales.Typed(parsed));
        var page = new ReportPage(source, studies, NoFolders(failures, inputs), NoFolders(notes.Messages, inputs))
        {
            Money = presentation.Over(sales.IsMonthly).Money,
            IsDetailed = isDetailed,
            Ranges = shared,
            RelativeGap = options.RelativeGap,
            MarginCaveat = new AssumedMargins(rows, stores).Caveat(studies.Select(study => study.Store)),
        }.Render(token);
        await file.WriteAsync(stream => page.WriteAsync(stream, token), token);

        var covered = studies.Count < stores.Count ? $"{studies.Count:N0} of " : "";
        terminal.Output.Write($"Wrote {PlainText.Of(path)}: {covered}{Figure.Count(stores.Count, "store")}.\n");
        terminal.Output.Write(isDetailed ? "" : "For a store's charts, add --store ID; for every store's, --all.\n");
        terminal.Output.Flush();
        return code;
    }

    /// <returns>No studies if a failure ended the run.</returns>
    private async Task<(ExitCode Code, List<StoreStudy> Studies, List<string> Failures)> StudyAllAsync(
        Batch batch, FailureReader reader, bool isDetailed)
    {
        var code = ExitCode.Success;
        List<StoreStudy> studies = [];
        List<string> failures = [];
        await foreach (var call in batch.SolveAsync())
        {
            try
            {
                var study = StudyAsync(batch, call, isDetailed);
                await batch.Progress.ShowDuringAsync(call.Store, study);
                studies.Add(await study);
                code = code.And(Warn(studies[^1]));
            }
            catch (AssortmentException e)
            {
                var failure = reader.Read(e, call.Store);
                code = code.And(failure.Tell(terminal));
                failures.Add(failure.Messages[0]);
                if (failure.EndsRun)
                {
                    return (code, [], failures);
                }
            }
        }

        return (code, studies, failures);
    }

    private ExitCode Warn(StoreStudy study)
    {
        var findings = Finding.Of(study.Store, study.Solution).ToList();
        if (study.HasOpenAnalysis)
        {
            findings.Add(Finding.Unproven(Places.Of(study.Store), "the report marks the analyses that are incomplete"));
        }

        findings.ForEach(finding => terminal.Tell(Severity.Warning, finding.Text));
        return Finding.CodeOf(findings);
    }
}
