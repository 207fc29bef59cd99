using System.Globalization;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;

namespace Assortment.Cli.Tests.Support;

/// <summary>What a run of the tool left behind. The code is a number, as scripts see it.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines with single spaces between their cells.</summary>
    public string[] Words =>
        Array.ConvertAll(Lines, line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    public JsonNode[] Json => Array.ConvertAll(Lines, line => JsonNode.Parse(line)!);

    public List<CsvRow> Csv
    {
        get
        {
            // A failed run has no rows, and so would pass any check of all its rows.
            Assert.True(Output != "", $"Exit code {Code} came with no results:\n{Error}");
            using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(Output);
            var headers = reader.Header.ColNames;
            return [.. reader.Enumerate(row => new CsvRow(headers.Zip(row[..].ToStringsArray()).ToDictionary()))];
        }
    }

    /// <summary>The SKUs that a successful run's csv format marks for delisting, with spaces between.</summary>
    public string Delisted =>
        string.Join(' ', Succeeded().Csv.Where(row => row["decision"] == "delist").Select(row => row["sku"]));

    public Outcome Exited(int code)
    {
        Assert.True(Code == code, $"Expected exit code {code}, but got {Code}:\n{Error}");
        return this;
    }

    public Outcome Succeeded() => Exited(0);

    /// <summary>Asserts the exit code for bad input, no results, and a message with each of the parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.Empty(Exited(2).Output);
        Assert.All(parts, part => Assert.True(Error.Contains(part, StringComparison.Ordinal), $"{part}\n{Error}"));
    }
}

internal sealed class CsvRow(Dictionary<string, string> cells)
{
    public string this[string header] => cells[header];

    public double Number(string header) => double.Parse(cells[header], CultureInfo.InvariantCulture);
}
