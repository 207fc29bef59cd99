using System.CommandLine;
using System.Globalization;
using Assortment.Cli.Backtests;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Files;

namespace Assortment.Cli.Commands;

internal sealed class BacktestCommand : StoreCommand<Backtest>
{
    private readonly Option<string> test;
    private LaterSales? later;

    public BacktestCommand(Terminal terminal)
        : base(terminal, "backtest", "Choose the lists on some months, and value them on others.", takesCap: true)
    {
        test = this.AddText("--test", "YYYY-MM..YYYY-MM", "The months on whose sales the lists are valued.");
        test.Required = true;
        Sales.RequireWindow();
        ListFirst(test);
    }

    protected override Plan<Backtest> MakePlan(ParseResult parsed, IReadOnlyList<TypedParameter> parameters) => new(
        ParameterOptions.Fix(parameters),
        new BacktestView(),
        batch => batch.InTurnAsync(store => Backtest.RunAsync(batch, store, later!)));

    protected override async Task<IReadOnlyList<SkuRow>> ImportAsync(
        ParseResult parsed, IReadOnlyList<string> attributes, CancellationToken token)
    {
        var choosing = Sales.Read(parsed, attributes);
        var imported = await Sales.ImportEachAsync(parsed, [choosing, Testing(parsed, choosing)], Terminal, token);
        var (earlier, tested) = (imported[0], imported[1]);
        SalesFileOptions.Tell(earlier.Notes, Terminal, tellsAll: false);
        var ofTest = tested.Notes.Except(earlier.Notes).Select(note => note with { Text = $"For --test: {note.Text}" });
        SalesFileOptions.Tell(ofTest, Terminal, tellsAll: false);
        if (Format(parsed) != OutputFormat.Table)
        {
            Terminal.Tell(Severity.Note, BacktestView.Limits);
        }

        later = new LaterSales(tested.Rows);
        return earlier.Rows;
    }

    private static DateOnly? Month(string? text) =>
        DateOnly.TryParseExact(text?.Trim(), "yyyy-M", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day.Year >= 1900
            ? day
            : null;

    /// <summary>The lists are valued on what was really sold, so no SKU's units are scaled up for being new.</summary>
    private ImportOptions Testing(ParseResult parsed, ImportOptions choosing)
    {
        var typed = parsed.GetRequiredValue(test);
        var ends = typed.Split("..", 2);
        if (Month(ends[0]) is not { } first || Month(ends[^1]) is not { } last || first > last)
        {
            throw Numbers.Refusal(test.Name, typed, "it must be a first and a last month, such as 2026-05..2026-10");
        }

        if (first <= Month(choosing.To) && Month(choosing.From) <= last)
        {
            throw new BadInputException($"--test {typed} overlaps --from {choosing.From} --to {choosing.To}. A list "
                + "must be tested on sales that it was not chosen on.");
        }

        return choosing with { From = ends[0], To = ends[^1], PlainMean = true, ProtectNew = null };
    }
}
