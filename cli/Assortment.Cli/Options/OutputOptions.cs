using System.CommandLine;
using Assortment.Files.Writing;

namespace Assortment.Cli.Options;

/// <summary>The options for the form and the place of the results.</summary>
internal sealed class OutputOptions(Command command)
{
    private readonly FormatOption format = new(command);

    private readonly Option<string> output = command.AddText(
        "--output", "FILE", "Also write the rows of the csv format to a .csv or .xlsx file.");

    public OutputFormat Format(ParseResult parsed) => format.Read(parsed);

    /// <summary>The file to write, already checked against the <paramref name="inputs"/>.</summary>
    public TableFile? File(ParseResult parsed, IEnumerable<string?> inputs) =>
        parsed.GetValue(output) is { } path ? new TableFile(path, inputs) : null;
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
