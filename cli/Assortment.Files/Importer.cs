using System.Globalization;
using Assortment.Files.Writing;
using Sylvan.Data.Csv;

namespace Assortment.Files;

/// <summary>Turns a sales export into the clean table.</summary>
public static class Importer
{
    /// <summary>Reads the file at <paramref name="path"/>, or standard input for <c>-</c>.</summary>
    /// <exception cref="BadFileException">The file or an option is unreadable or ambiguous.</exception>
    public static ImportResult Import(string path, ImportOptions options, CancellationToken cancellationToken = default)
    {
        try
        {
            using var stream = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            return Import(stream, path == "-" ? "standard input" : path, options, cancellationToken);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadFileException($"{path}: {e.Message}", e);
        }
    }

    /// <summary>Reads a stream, which need not seek and is left open. Messages call it <paramref name="name"/>.</summary>
    public static ImportResult Import(
        Stream stream, string name, ImportOptions options, CancellationToken cancellationToken = default)
    {
        using var csv = CsvDataReader.Create(new StreamReader(stream, leaveOpen: true));
        var columns = Enumerable.Range(0, csv.FieldCount).ToDictionary(csv.GetName);
        string Text(string header) => columns.TryGetValue(header, out var i) ? FormulaGuard.Remove(csv.GetString(i)) : "";
        double? Optional(string header) => Text(header) == "" ? null : Number(header);
        double Number(string header) => double.TryParse(Text(header), CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new BadFileException($"{name}, row {csv.RowNumber + 1}, column {header}: not a number.");

        List<SkuRow> rows = [];
        while (csv.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var units = Number("units") / (options.Periods ?? 1);
            rows.Add(new SkuRow(Text("store"), Text("category"), Text("sku"), units, Number("unit_margin"))
            {
                Name = Text("name"),
                Brand = Text("brand"),
                Listing = Text("listing") switch
                {
                    "must_keep" => SkuListing.MustKeep,
                    "must_delist" => SkuListing.MustDelist,
                    _ => SkuListing.Free,
                },
                KeepingCost = Optional("keeping_cost"),
                Space = Optional("space"),
                Tags = Text("tags").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            });
        }

        return new ImportResult(rows, []);
    }
}
