using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Files.Writing;

namespace Assortment.Cli.Options;

/// <summary>The options for the form and the place of the results.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly FormatOption format = new(command);

    private readonly Option<string> output = command.AddText(
        "--output", "FILE", "Also write the rows of the csv format to a .csv or .xlsx file.");

    private readonly PresentationOptions presentation = new(
        command, "Print every table in full, and not a summary of long results.");

    public Presentation Presentation(ParseResult parsed) =>
        presentation.Read(parsed) with { SavedAs = parsed.GetValue(output) };

    public OutputFormat Format(ParseResult parsed) => format.Read(parsed);

    public bool HasFile(ParseResult parsed) => parsed.GetValue(output) is not null;

    /// <summary>The file to write, already checked against the <paramref name="inputs"/>.</summary>
    public TableFile? File(ParseResult parsed, IEnumerable<string?> inputs) =>
        parsed.GetValue(output) is { } path ? new TableFile(path, inputs) : null;
}

/// <remarks><c>allMeans</c>: the help for <c>--all</c>.</remarks>
internal sealed class PresentationOptions(Command command, string allMeans)
{
    private const int LongestCurrency = 8;

    private readonly Option<bool> all = command.AddSwitch("--all", allMeans);

    private readonly Option<string> currency = command.AddText(
        "--currency", "SYMBOL", "What to write before amounts of money, such as $ or EUR.");

    public Presentation Read(ParseResult parsed)
    {
        var symbol = parsed.GetValue(currency)?.Trim() ?? "";
        return symbol.Length <= LongestCurrency && PlainText.Of(symbol) == symbol && !symbol.Any(char.IsDigit)
            ? new Presentation(new Money(symbol), parsed.GetValue(all))
            : throw Numbers.Refusal(currency.Name, symbol, "it must be a symbol or a short code, such as $ or EUR");
    }
}

internal sealed class FormatOption(Command command)
{
    private readonly Option<string> format = command.AddChoice(
        "--format", ["table", "json", "csv"], "How to print the results. Default: table.");

    public OutputFormat Read(ParseResult parsed) =>
        Enum.Parse<OutputFormat>(parsed.GetValue(format) ?? "table", ignoreCase: true);
}

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}
