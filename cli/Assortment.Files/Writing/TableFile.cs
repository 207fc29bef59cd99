using System.Text;

namespace Assortment.Files.Writing;

/// <summary>A table's destination: a .csv or .xlsx file, written whole or not at all.</summary>
public sealed class TableFile
{
    private readonly OutputFile file;
    private readonly bool isWorkbook;

    /// <summary>Checks the destination at once, so make it before any long work.</summary>
    /// <exception cref="BadFileException">The extension is another, or <see cref="OutputFile"/> refuses.</exception>
    public TableFile(string path, IEnumerable<string?> inputs)
    {
        isWorkbook = path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
        if (!isWorkbook && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadFileException($"--output {path}: the name must end in .csv or .xlsx.");
        }

        file = new OutputFile(path, inputs);
    }

    /// <summary>What the user must know of the last write: text that a workbook could not hold whole.</summary>
    public string? Warning { get; private set; }

    public Task WriteAsync(
        IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows, CancellationToken token = default) =>
        file.WriteAsync(
            stream => isWorkbook ? WriteWorkbook(stream, headers, rows, token) : WriteCsv(stream, headers, rows),
            token);

    private async Task WriteWorkbook(
        Stream stream, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows, CancellationToken token) =>
        Warning = await ExcelTable.WriteAsync(stream, headers, rows, token);

    private static async Task WriteCsv(
        Stream stream, IReadOnlyList<string> headers, IEnumerable<IReadOnlyList<Cell>> rows)
    {
        // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        await using var writer = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        CsvTable.Write(writer, headers, rows);
    }
}
