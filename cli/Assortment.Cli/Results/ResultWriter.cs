using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Options;
using Assortment.Cli.Service;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>
/// Prints results in the chosen format, JSON and CSV as they come and tables store by store, and gathers the rows for
/// <c>--output</c>.
/// </summary>
internal sealed class ResultWriter<T>(
    Terminal terminal,
    IResultView<T> view,
    OutputFormat format,
    Presentation presentation,
    TableFile? file,
    AssumedMargins assumed)
{
    private readonly Printout printout = new(terminal, presentation);
    private readonly List<Store> stores = [];
    private readonly List<Finding> findings = [];
    private readonly List<IReadOnlyList<Cell>> fileRows = [];
    private readonly List<CategoryList> workbookLists = [];
    private bool hasHeader;
    private bool isPipeClosed;

    public async Task<ExitCode> WriteAsync(StoreCall<T> call, LiveProgress progress)
    {
        var received = new Received();
        await progress.ShowDuringAsync(call.Store, ReceiveAsync(call, received));
        fileRows.AddRange(received.FileRows);
        workbookLists.AddRange(received.WorkbookLists);
        stores.Add(call.Store);
        findings.AddRange(received.Findings);

        if (format == OutputFormat.Table)
        {
            Print(() =>
            {
                view.Show(printout.Page, call.Store, received.Results);
                new Caveats(assumed.Caveat(call.Store), received.Findings).Show(printout.Page);
            });
        }

        // Unless the user has just seen them under the table.
        if (format != OutputFormat.Table || terminal.Screen is null)
        {
            received.Findings.ForEach(finding => terminal.Tell(Severity.Warning, finding.Text));
        }

        return Finding.CodeOf(received.Findings);
    }

    /// <remarks><c>storeCount</c>: how many stores were sent, with those that failed.</remarks>
    public async Task FinishAsync(int storeCount, CancellationToken token)
    {
        var caveats = new Caveats(assumed.Caveat(stores), findings);
        if (format == OutputFormat.Table)
        {
            Print(() =>
            {
                view.ShowEnd(printout.Page);
                printout.Finish(summary =>
                {
                    view.ShowSummary(summary);
                    caveats.ShowSummary(summary);
                });
            });
        }

        if (stores is [])
        {
            return;
        }

        var remarks = caveats.Texts;
        if (stores.Count < storeCount)
        {
            var coverage = $"The results cover {stores.Count} of {storeCount} stores.";
            terminal.Tell(Severity.Warning, coverage);
            remarks = remarks.Prepend(coverage);
        }

        if (file is not null)
        {
            await SaveAsync(file, remarks, token);
        }
    }

    private async Task SaveAsync(TableFile target, IEnumerable<string> remarks, CancellationToken token)
    {
        List<Sheet> sheets = [new(TableFile.FirstSheet, assumed.Extend(view.Headers), fileRows)];
        if (workbookLists.Count > 0)
        {
            sheets.AddRange(new ListSheets(workbookLists, presentation.Money).All(remarks));
        }

        await target.WriteSheetsAsync(sheets, presentation.Money.Currency, token);
        if (target.Warning is { } warning)
        {
            terminal.Tell(Severity.Warning, warning);
        }
    }

    private async Task ReceiveAsync(StoreCall<T> call, Received received)
    {
        await foreach (var result in call.Results)
        {
            received.Findings.AddRange([.. view.Findings(call.Store, result).Except(received.Findings)]);
            received.FileRows.AddRange(file is null ? [] : Rows(call.Store, result));
            received.WorkbookLists.AddRange(file is { IsWorkbook: true } ? view.ListsOf(result) : []);
            if (format == OutputFormat.Table)
            {
                received.Results.Add(result);
            }
            else
            {
                Print(() => WriteData(call.Store, result));
            }
        }
    }

    private IEnumerable<IReadOnlyList<Cell>> Rows(Store store, T result) =>
        assumed.Extend(store, view.Headers, view.Rows(store, result));

    private void WriteData(Store store, T result)
    {
        if (format == OutputFormat.Json)
        {
            foreach (var line in view.JsonLines(store, result))
            {
                terminal.Output.Write($"{assumed.Extend(store, line)}\n");
            }

            return;
        }

        if (!hasHeader)
        {
            CsvTable.WriteHeader(terminal.Data, assumed.Extend(view.Headers));
            hasHeader = true;
        }

        foreach (var row in Rows(store, result))
        {
            CsvTable.WriteRow(terminal.Data, row);
        }
    }

    private void Print(Action write)
    {
        try
        {
            if (!isPipeClosed)
            {
                write();
                terminal.Output.Flush();
            }
        }
        catch (PipeClosedException) when (file is not null)
        {
            // Nobody reads on, but the file is still wanted.
            isPipeClosed = true;
        }
    }

    private sealed class Received
    {
        public List<T> Results { get; } = [];

        public List<IReadOnlyList<Cell>> FileRows { get; } = [];

        public List<CategoryList> WorkbookLists { get; } = [];

        public List<Finding> Findings { get; } = [];
    }
}
