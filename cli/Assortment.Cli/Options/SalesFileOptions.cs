using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Files;

namespace Assortment.Cli.Options;

/// <summary>The sales files, and all that the importer can be told about them.</summary>
internal sealed class SalesFileOptions(Command command)
{
    private readonly Argument<string[]> files = AddFiles(command);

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

    private readonly Option<string> assumeMargin = command.AddText(
        "--assume-margin", "SHARE", "The margin as a share of the price, such as 40%, where no cost is known.");

    private readonly Option<bool> pricesIncludeTax = command.AddSwitch(
        "--prices-include-tax", "Take the tax out of prices, by the file's column of tax or by --tax-rate.");

    private readonly Option<string> taxRate = command.AddText(
        "--tax-rate", "SHARE", "The tax that every price includes, such as 20%.");

    private readonly Option<string[]> returnTypes = command.AddRepeatable(
        "--return-type", "WORD", "A transaction type that marks a return, or a status that undoes a sale.");

    private readonly Option<string[]> exclude = command.AddRepeatable(
        "--exclude", "PATTERN", "Leave out the SKUs, names or categories that match; * is any text, ? one character.");

    private readonly Option<bool> keepNonProducts = command.AddSwitch(
        "--keep-non-products", "Keep postage, tips, gift cards, fees and manual entries.");

    private readonly Option<string> protectNew = command.AddText(
        "--protect-new", "MONTHS", "Keep every SKU that was launched within the last so many months.");

    private readonly Option<bool> plainMean = command.AddSwitch(
        "--plain-mean", "Average new SKUs over the whole period too, and not over their time on sale.");

    /// <summary>Whether the last import knew that its units are a month's.</summary>
    public bool IsMonthly { get; private set; }

    /// <summary>Tells the user what was assumed or left out, and if asked how each column was read.</summary>
    public static void Tell(IEnumerable<ImportNote> notes, Terminal terminal, bool tellsAll)
    {
        foreach (var note in notes.Where(note => tellsAll || note.Kind != NoteKind.Reading))
        {
            terminal.Tell(note.Kind == NoteKind.Warning ? Severity.Warning : Severity.Note, note.Text);
        }
    }

    /// <summary>The sales files and folders, as typed.</summary>
    public string[] Typed(ParseResult parsed) => parsed.GetRequiredValue(files);

    /// <summary>All that is read, the files in folders included.</summary>
    public IEnumerable<string?> Paths(ParseResult parsed) =>
        [.. Typed(parsed).Union(SalesExport.FilesAt(Typed(parsed))), parsed.GetValue(catalog)];

    /// <summary>For a command that needs both ends of a window, and no other way to choose one.</summary>
    public void RequireWindow()
    {
        from.Required = to.Required = true;
        periods.Hidden = planFor.Hidden = true;
    }

    /// <remarks><c>attributes</c>: the headers of further columns to read.</remarks>
    public async Task<IReadOnlyList<SkuRow>> ImportAsync(
        ParseResult parsed, IReadOnlyList<string> attributes, Terminal terminal, bool tellsAll, CancellationToken token)
    {
        var imported = (await ImportEachAsync(parsed, [Read(parsed, attributes)], terminal, token))[0];
        Tell(imported.Notes, terminal, tellsAll);
        return imported.Rows;
    }

    /// <summary>Imports the same files once for each set of options, even from a pipe.</summary>
    public Task<ImportResult[]> ImportEachAsync(
        ParseResult parsed, ImportOptions[] readings, Terminal terminal, CancellationToken token)
    {
        // A read of standard input cannot be cancelled, so Ctrl-C must not wait for it.
        return Task.Run(Import, token).WaitAsync(token);

        ImportResult[] Import()
        {
            using var export = new SalesExport(Typed(parsed), terminal.Input, token);
            var results = Array.ConvertAll(readings, export.Import);
            IsMonthly = results[0].IsMonthly;
            return results;
        }
    }

    private static Argument<string[]> AddFiles(Command command)
    {
        var argument = new Argument<string[]>("FILE")
        {
            Description = "Sales as CSV, TSV or Excel, also in .zip or .gz; - for standard input. Several files, or a "
                + "folder, are one export.",
            Arity = ArgumentArity.OneOrMore,
        };
        argument.Validators.Add(result =>
        {
            // The parser takes an unknown option for a file's name.
            var words = result.Tokens.Select(typed => typed.Value);
            if (words.FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word)) is { } stray)
            {
                result.AddError($"Unrecognized option '{stray}'.");
            }
        });
        command.Add(argument);
        return argument;
    }

    public ImportOptions Read(ParseResult parsed, IReadOnlyList<string> attributes) => new()
    {
        Attributes = attributes,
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
        AssumeMargin = parsed.GetShare(assumeMargin),
        PricesIncludeTax = parsed.GetValue(pricesIncludeTax),
        TaxRate = parsed.GetShare(taxRate),
        ReturnTypes = parsed.GetValue(returnTypes) ?? [],
        Exclude = parsed.GetValue(exclude) ?? [],
        KeepNonProducts = parsed.GetValue(keepNonProducts),
        ProtectNew = parsed.GetNumber(protectNew),
        PlainMean = parsed.GetValue(plainMean),
        CatalogDecimalMark = parsed.GetValue(catalogDecimal),
        SkipBadRows = parsed.GetValue(skipBadRows),
    };
}
