using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Files;

namespace Assortment.Cli.Options;

/// <summary>The sales file, and all that the importer can be told about it.</summary>
internal sealed class SalesFileOptions(Command command)
{
    private const string StandardInput = "-";

    private readonly Argument<string> _file = AddFile(command);

    private readonly Option<string[]> _columns = command.AddRepeatable(
        "--column", "FIELD=HEADER", "Read a field from the column with this header.");

    private readonly Option<string> _sheet = command.AddText(
        "--sheet", "NAME", "The workbook's sheet, by name or by number.");

    private readonly Option<string> _encoding = command.AddText(
        "--encoding", "NAME", "The file's text encoding, such as windows-1254.");

    private readonly Option<string> _separator = command.AddText(
        "--separator", "CHAR|tab", "What stands between the cells.");

    private readonly Option<string> _decimal = command.AddText("--decimal", "point|comma", "The decimal mark.");

    private readonly Option<string> _dateOrder = command.AddText(
        "--date-order", "dmy|mdy|ymd", "The order of day, month and year in dates.");

    private readonly Option<string> _headerRow = command.AddText(
        "--header-row", "N", "The row that holds the headers, counted from 1.");

    private readonly Option<string> _periods = command.AddText(
        "--periods", "N", "How many months a file without dates covers.");

    private readonly Option<string> _from = command.AddText("--from", "YYYY-MM", "The first month of sales to use.");

    private readonly Option<string> _to = command.AddText("--to", "YYYY-MM", "The last month of sales to use.");

    private readonly Option<string> _planFor = command.AddText(
        "--plan-for", "YYYY-MM..YYYY-MM", "The months to plan for; uses their sales of a year earlier.");

    private readonly Option<string> _catalog = command.AddText(
        "--catalog", "FILE", "An item list with the cost, category, name or brand that the sales lack.");

    private readonly Option<string[]> _catalogColumns = command.AddRepeatable(
        "--catalog-column", "FIELD=HEADER", "As --column, for the catalog.");

    private readonly Option<string> _catalogSheet = command.AddText(
        "--catalog-sheet", "NAME", "As --sheet, for the catalog.");

    private readonly Option<string> _catalogEncoding = command.AddText(
        "--catalog-encoding", "NAME", "As --encoding, for the catalog.");

    private readonly Option<string> _catalogDecimal = command.AddText(
        "--catalog-decimal", "point|comma", "As --decimal, for the catalog.");

    private readonly Option<bool> _skipBadRows = command.AddSwitch(
        "--skip-bad-rows", "Leave out unreadable rows with a warning, and go on.");

    public IEnumerable<string?> Paths(ParseResult parsed) => [parsed.GetValue(_file), parsed.GetValue(_catalog)];

    /// <summary>Imports the file, and tells the user what was assumed or left out.</summary>
    /// <remarks><c>tellsAll</c>: also tells how each column was read.</remarks>
    public async Task<IReadOnlyList<SkuRow>> ImportAsync(
        ParseResult parsed, Terminal terminal, bool tellsAll, CancellationToken token)
    {
        var (path, options) = (parsed.GetRequiredValue(_file), Read(parsed));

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
        Columns = parsed.GetValue(_columns) ?? [],
        Sheet = parsed.GetValue(_sheet),
        Encoding = parsed.GetValue(_encoding),
        Separator = parsed.GetValue(_separator),
        DecimalMark = parsed.GetValue(_decimal),
        DateOrder = parsed.GetValue(_dateOrder),
        HeaderRow = parsed.GetValue(_headerRow) is { } row
            ? Numbers.TryParseCount(row) ?? throw Numbers.Refusal(_headerRow.Name, row, "it must be a row's number")
            : null,
        Periods = parsed.GetNumber(_periods),
        From = parsed.GetValue(_from),
        To = parsed.GetValue(_to),
        PlanFor = parsed.GetValue(_planFor),
        Catalog = parsed.GetValue(_catalog),
        CatalogColumns = parsed.GetValue(_catalogColumns) ?? [],
        CatalogSheet = parsed.GetValue(_catalogSheet),
        CatalogEncoding = parsed.GetValue(_catalogEncoding),
        CatalogDecimalMark = parsed.GetValue(_catalogDecimal),
        SkipBadRows = parsed.GetValue(_skipBadRows),
    };
}
