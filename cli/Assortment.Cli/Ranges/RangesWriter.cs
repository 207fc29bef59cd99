using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Results;
using Assortment.Files.Writing;

namespace Assortment.Cli.Ranges;

/// <summary>Prints a run's plans in the chosen format, and writes them to <c>--output</c>.</summary>
/// <remarks><c>caveat</c>: what the table says of assumed margins.</remarks>
internal sealed class RangesWriter(
    Terminal terminal, OutputFormat format, Presentation presentation, TableFile? file, string? caveat)
{
    /// <remarks><c>view</c>: null unless the format is the table.</remarks>
    public async Task<ExitCode> WriteAsync(
        RangesView? view, RangesData data, IReadOnlyList<Finding> findings, CancellationToken token)
    {
        try
        {
            Print(view, data, findings);
            terminal.Output.Flush();
        }
        catch (PipeClosedException) when (file is not null)
        {
            // Nobody reads on, but the file is still wanted.
        }

        // The table carries them where a person watches it. Elsewhere they go to standard error, and only there.
        foreach (var finding in IsWatched(view) ? [] : findings)
        {
            terminal.Tell(Severity.Warning, finding.Text);
        }

        if (file is not null)
        {
            await file.WriteSheetsAsync(
                [new Sheet(TableFile.FirstSheet, data.Headers, [.. data.Rows])], presentation.Money.Currency, token);
            if (file.Warning is { } warning)
            {
                terminal.Tell(Severity.Warning, warning);
            }
        }

        return Finding.CodeOf(findings);
    }

    private bool IsWatched(RangesView? view) => view is not null && terminal.Screen is not null;

    private void Print(RangesView? view, RangesData data, IReadOnlyList<Finding> findings)
    {
        if (view is not null)
        {
            PrintTable(view, new Caveats(caveat, IsWatched(view) ? findings : []));
        }
        else if (format == OutputFormat.Csv)
        {
            CsvTable.Write(terminal.Data, data.Headers, data.Rows);
        }
        else
        {
            foreach (var line in data.JsonLines)
            {
                terminal.Output.Write($"{line}\n");
            }
        }
    }

    private void PrintTable(RangesView view, Caveats caveats)
    {
        var printout = new Printout(terminal, presentation);
        view.Show(printout.Page);
        caveats.Show(printout.Page);
        printout.Finish(summary =>
        {
            view.ShowSummary(summary);
            caveats.ShowSummary(summary);
        });
    }
}
