using System.IO.Compression;
using Assortment.Files.Tables;
using Assortment.Files.Values;
using ExcelDataReader;

namespace Assortment.Files.Sources;

/// <summary>Opens one sheet of an Excel workbook.</summary>
internal sealed class WorkbookSource(Input input, FileSettings settings)
{
    private const long MaxUnpackedBytes = 1L << 30;
    private const long MaxSharedTextBytes = 256L << 20;
    private const long MaxCells = 200_000_000;
    private const int MaxRows = 1 << 20;
    private const int MaxExamples = 8;

    public static bool Holds(Input input) => input.Start(4) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    public Table Open(Notes notes)
    {
        var isZip = input.Start(1) is [0x50];
        if (isZip)
        {
            Guard(() => input.Inspect(CheckParts));
        }

        var sheets = input.Pass(SampleSheets).ToList();
        var chosen = Choose(sheets);
        var others = sheets.Where(sheet => sheet != chosen && sheet.Table.Head.Count > 0).ToList();
        if (others.Count > 0 && settings.Sheet is null)
        {
            notes.Assume(
                $"{chosen.Table.Name} is read, and not {List(others)}; {settings.Flag("sheet")} overrides it.");
        }

        var caveat = isZip ? Guard(() => DescribeUncalculated(sheets.IndexOf(chosen))) : null;
        if (caveat is not null)
        {
            notes.Warn($"{chosen.Table.Name}: {caveat}");
        }

        return chosen.Table with { Caveat = caveat };
    }

    private string? DescribeUncalculated(int sheetIndex) =>
        input.Pass(bytes => UncalculatedFormulas.In(bytes, sheetIndex)).Take(MaxExamples + 1).ToList() is [_, ..] cells
            ? $"Formulas that were never calculated read as empty or 0 ({string.Join(", ", cells.Take(MaxExamples))}"
                + $"{(cells.Count > MaxExamples ? " and more" : "")}). Open the file in a spreadsheet and save it."
            : null;

    // The sizes are the archive's own word, but no entry is ever unpacked beyond its stated size.
    private bool CheckParts(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Select(entry => ForeignFormats.OfPart(entry.FullName)).Max() is { } verdict)
        {
            throw new BadFileException($"{input.Name} is {verdict}");
        }

        var size = archive.Entries.Sum(entry => (double)entry.Length);
        var text =
            archive.Entries.Where(entry => entry.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase));
        var limit = size > MaxUnpackedBytes ? "1 GiB"
            : text.Any(entry => entry.Length > MaxSharedTextBytes) ? "256 MiB of text"
            : Archives.BrokenRatio(size, stream.Length);
        return limit is null ? true : throw new BadFileException(
            $"{input.Name} unpacks to {Words.Show(Math.Round(size / (1 << 20)))} MiB, past the limit of {limit} for a "
            + "workbook. Save the sheet as CSV.");
    }

    private Sheet Choose(List<Sheet> sheets)
    {
        var flag = settings.Flag("sheet");
        if (sheets.Count == 0)
        {
            throw new BadFileException($"{input.Name} has no worksheet. Save it as CSV or .xlsx.");
        }

        if (settings.Sheet is { } wanted)
        {
            return sheets.Find(sheet => sheet.Name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(wanted, out var number) && number >= 1 ? sheets.ElementAtOrDefault(number - 1) : null)
                ?? throw new BadFileException(
                    $"{input.Name} has no {flag} {Words.Quote(wanted)}, only {List(sheets)}.");
        }

        var filled = sheets.FindAll(sheet => sheet.IsVisible && sheet.Table.Head.Count > 0);
        var fitting = filled.FindAll(sheet => HeaderRow.LooksComplete(sheet.Table));
        return (fitting.Count > 0 ? fitting : filled) switch
        {
            [] => sheets[0],
            [var only] => only,
            var several => throw new BadFileException(
                $"{input.Name}: the table could be on any of the sheets {List(several)}. Choose one with {flag} NAME."),
        };
    }

    private IEnumerable<Sheet> SampleSheets(Stream stream)
    {
        using var reader = OpenReader(stream);
        for (var index = 0; index < reader.ResultsCount; index++, Guard(reader.NextResult))
        {
            var (at, name) = (index, Words.Tidy(reader.Name));
            var rows = input.Pass(bytes => ReadSheet(bytes, at));
            var head = ReadRows(reader).Take(Table.HeadLength).ToList();
            var table = new Table($"{input.Name}, sheet {Words.Quote(name)}", settings, head, rows);
            yield return new Sheet(name, reader.VisibleState is null or "visible", table);
        }
    }

    private IEnumerable<Row> ReadSheet(Stream stream, int index)
    {
        using var reader = OpenReader(stream);
        for (var i = 0; i < index; i++)
        {
            Guard(reader.NextResult);
        }

        foreach (var row in ReadRows(reader))
        {
            yield return row;
        }
    }

    private IEnumerable<Row> ReadRows(IExcelDataReader reader)
    {
        if (reader.RowCount > MaxRows || (long)reader.RowCount * reader.FieldCount > MaxCells)
        {
            throw new BadFileException($"{input.Name}, sheet {Words.Quote(reader.Name)} is past the limit of 1,048,576 "
                + "rows or 200 million cells. Save it as CSV.");
        }

        for (var number = 1; Guard(reader.Read); number++)
        {
            var row = new Row(number, Guard(() => WorkbookCells.Read(reader)));
            if (row.FilledCount > 0)
            {
                yield return row;
            }
        }
    }

    private IExcelDataReader OpenReader(Stream stream) =>
        Guard(() => ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }));

    // A damaged workbook surfaces as any exception of the ZIP, XML or Excel layers.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (BadFileException or OperationCanceledException))
        {
            throw new BadFileException(
                $"{input.Name} is damaged, has a password, or is not an Excel workbook. Save it again as .xlsx or CSV.",
                e);
        }
    }

    private static string List(List<Sheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => Words.Quote(sheet.Name)));

    private sealed record Sheet(string Name, bool IsVisible, Table Table);
}
