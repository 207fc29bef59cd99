using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Files;

namespace Assortment.Cli.Options;

/// <summary>The sales file, and all that the importer can be told about it.</summary>
internal sealed class SalesFileOptions(Command command)
{
    private const string StandardInput = "-";

    private readonly Argument<string> file = AddFile(command);

    private readonly Option<string[]> columns = command.AddRepeatable(
        "--column", "FIELD=HEADER", "Read a field from the column with this header.");

    private readonly Option<string> sheet = command.AddText(
        "--sheet", "NAME", "The workbook's sheet, by name or by number.");

    private readonly Option<string> encoding = command.AddText(
        "--encoding", "NAME", "The file's text encoding, such as windows-1254.");

    private readonly Option<string> separator = command.AddText(
        "--separator", "CHAR|tab", "What stands between the cells.");

    private readonly Option<string> decimalMark = command.AddText("--decimal", "point|comma", "The decimal mark.");

    private readonly Option<string> dateOrder = command.AddText(
        "--date-order", "dmy|mdy|ymd", "The order of day, month and year in dates.");

    private readonly Option<string> headerRow = command.AddText(
        "--header-row", "N", "The row that holds the headers, counted from 1.");

    private readonly Option<string> periods = command.AddText(
        "--periods", "N", "How many months a file without dates covers.");

    private readonly Option<string> from = command.AddText("--from", "YYYY-MM", "The first month of sales to use.");

    private readonly Option<string> to = command.AddText("--to", "YYYY-MM", "The last month of sales to use.");

    private readonly Option<string> planFor = command.AddText(
        "--plan-for", "YYYY-MM..YYYY-MM", "The months to plan for; uses their sales of a year earlier.");

    private readonly Option<string> catalog = command.AddText(
        "--catalog", "FILE", "An item list with the cost, category, name or brand that the sales lack.");

    private readonly Option<string[]> catalogColumns = command.AddRepeatable(
        "--catalog-column", "FIELD=HEADER", "As --column, for the catalog.");

    private readonly Option<string> catalogSheet = command.AddText(
        "--catalog-sheet", "NAME", "As --sheet, for the catalog.");

    private readonly Option<string> catalogEncoding = command.AddText(
        "--catalog-encoding", "NAME", "As --encoding, for the catalog.");

    private readonly Option<string> catalogDecimal = command.AddText(
        "--catalog-decimal", "point|comma", "As --decimal, for the catalog.");

    private readonly Option<bool> skipBadRows = command.AddSwitch(
        "--skip-bad-rows", "Leave out unreadable rows with a warning, and go on.");

    public IEnumerable<string?> Paths(ParseResult parsed) => [parsed.GetValue(file), parsed.GetValue(catalog)];

    /// <summary>Imports the file, and tells the user what was assumed or left out.</summary>
    /// <remarks><c>tellsAll</c>: also tells how each column was read.</remarks>
    public async Task<IReadOnlyList<SkuRow>> ImportAsync(
        ParseResult parsed, Terminal terminal, bool tellsAll, CancellationToken token)
    {
        var (path, options) = (parsed.GetRequiredValue(file), Read(parsed));

        // A read of standard input cannot be cancelled, so Ctrl-C must not wait for it.
        var imported = await Task.Run(Import, token).WaitAsync(token);
        foreach (var note in imported.Notes.Where(note => tellsAll || note.Kind != NoteKind.Reading))
        {
            terminal.Tell(note.Kind == NoteKind.Warning ? Severity.Warning : Severity.Note, note.Text);
        }

        return imported.Rows;

        ImportResult Import() => path == StandardInput
            ? Importer.Import(terminal.Input, "standard input", options, token)
            : Importer.Import(path, options, token);
    }

    private static Argument<string> AddFile(Command command)
    {
        var file = new Argument<string>("FILE") { Description = "Sales as CSV, TSV or .xlsx; - for standard input." };
        file.Validators.Add(result =>
        {
            // The parser takes an unknown option for the file's name.
            if (result.Tokens is [{ Value: ['-', '-', ..] typed }])
            {
                result.AddError($"Unrecognized option '{typed}'.");
            }
        });
        command.Add(file);
        return file;
    }

    private ImportOptions Read(ParseResult parsed) => new()
    {
        Columns = parsed.GetValue(columns) ?? [],
        Sheet = parsed.GetValue(sheet),
        Encoding = parsed.GetValue(encoding),
        Separator = parsed.GetValue(separator),
        DecimalMark = parsed.GetValue(decimalMark),
        DateOrder = parsed.GetValue(dateOrder),
        HeaderRow = parsed.GetValue(headerRow) is { } row
            ? Numbers.TryParseCount(row) ?? throw Numbers.Refusal(headerRow.Name, row, "it must be a row's number")
            : null,
        Periods = parsed.GetNumber(periods),
        From = parsed.GetValue(from),
        To = parsed.GetValue(to),
        PlanFor = parsed.GetValue(planFor),
        Catalog = parsed.GetValue(catalog),
        CatalogColumns = parsed.GetValue(catalogColumns) ?? [],
        CatalogSheet = parsed.GetValue(catalogSheet),
        CatalogEncoding = parsed.GetValue(catalogEncoding),
        CatalogDecimalMark = parsed.GetValue(catalogDecimal),
        SkipBadRows = parsed.GetValue(skipBadRows),
    };
}
