using System.Text;

namespace Assortment.Files.Writing;

/// <summary>A table's destination: a .csv or .xlsx file, written whole or not at all.</summary>
public sealed class TableFile
{
    public const string FirstSheet = "Assortment";

    private readonly OutputFile file;

    /// <summary>Checks the destination at once, so make it before any long work.</summary>
    /// <exception cref="BadFileException">The extension is another, or <see cref="OutputFile"/> refuses.</exception>
    public TableFile(string path, IEnumerable<string?> inputs)
    {
        IsWorkbook = path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
        if (!IsWorkbook && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadFileException($"--output {path}: the name must end in .csv or .xlsx.");
        }

        file = new OutputFile(path, inputs);
    }

    /// <summary>What the user must know of the last write: text that a workbook could not hold whole.</summary>
    public string? Warning { get; private set; }

    /// <summary>Whether it is an .xlsx file, which can hold more than the one table.</summary>
    public bool IsWorkbook { get; }

    public Task WriteAsync(
        IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows, CancellationToken token = default) =>
        WriteSheetsAsync([new Sheet(FirstSheet, headers, [.. rows])], currency: "", token);

    /// <summary>A .csv file takes only the first sheet. A workbook shows the currency before money.</summary>
    public Task WriteSheetsAsync(IReadOnlyList<Sheet> sheets, string currency, CancellationToken token) =>
        file.WriteAsync(
            stream => IsWorkbook ? WriteWorkbook(stream, sheets, currency, token) : WriteCsv(stream, sheets[0]),
            token);

    private async Task WriteWorkbook(
        Stream stream, IReadOnlyList<Sheet> sheets, string currency, CancellationToken token) =>
        Warning = await ExcelTable.WriteAsync(stream, sheets, currency, token);

    private static async Task WriteCsv(Stream stream, Sheet sheet)
    {
        // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        await using var writer = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        CsvTable.Write(writer, sheet.Headers, sheet.Rows);
    }
}
