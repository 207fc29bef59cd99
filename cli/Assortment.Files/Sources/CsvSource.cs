using System.Text;
using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;
using Assortment.Files.Writing;
using Sylvan.Data.Csv;

namespace Assortment.Files.Sources;

/// <summary>Opens delimited text.</summary>
internal sealed partial class CsvSource(Input input, Encoding encoding, char separator)
{
    public const int MaxRowLength = 1 << 20;

    private readonly Regex spaceBeforeQuote = new($"(?<=^|{Regex.Escape(separator.ToString())}) *(\"[^\"]*\")+");

    public static Table Open(Input input, FileSettings settings, Notes notes)
    {
        if (settings.Sheet is not null)
        {
            throw new BadFileException($"{input.Name} is a text file, so {settings.Flag("sheet")} does not apply.");
        }

        var encoding = TextEncoding.Choose(input, settings, notes);
        var start = Words.Tidy(encoding.GetString(input.Start(256)).Replace('\r', '\n'));
        if (Markup().IsMatch(start))
        {
            throw new BadFileException($"{input.Name} holds HTML, XML or JSON. Save it as CSV or .xlsx.");
        }

        var declared = SeparatorLine().Match(start) is { Success: true } line ? line.Groups[1].Value[0] : (char?)null;
        char[] candidates = (settings.Separator ?? declared) is { } known ? [known] : [',', ';', '\t', '|'];
        var table = candidates.Select(Sample).MaxBy(t => (HeaderRow.BestScore(t), HeaderRow.UsualWidth(t)))!;
        notes.Read($"{input.Name}: {encoding.WebName} text, separated by "
            + $"{(table.Separator == '\t' ? "tabs" : $"\"{table.Separator}\"")}.");

        // With no row to show, it may be that the first one is at fault.
        return table.Head.Count > 0 ? table : table with { Head = [.. table.Rows.Take(1)] };

        Table Sample(char separator)
        {
            var rows = input.Pass(new CsvSource(input, encoding, separator).Read);
            return new Table(input.Name, settings, UpToFault(rows.Take(Table.HeadLength)), rows, separator);
        }
    }

    // A wrong separator makes faults of its own. A true fault comes up again when the rows are read.
    private static List<Row> UpToFault(IEnumerable<Row> rows)
    {
        List<Row> head = [];
        try
        {
            foreach (var row in rows)
            {
                head.Add(row);
            }

            return head;
        }
        catch (BadFileException)
        {
            return head;
        }
    }

    private IEnumerable<Row> Read(Stream stream)
    {
        using var text = new StreamReader(stream, encoding, false, 1 << 16, leaveOpen: true);
        using var csv = Guard(1, text, reader => CreateReader(reader, 1 << 16));
        for (var number = 1L; Guard(number, csv, reader => reader.Read()); number++)
        {
            var row = new Row(number, ReadCells(csv, number));
            if (row.FilledCount > 0)
            {
                yield return row;
            }
        }
    }

    private RawCell[] ReadCells(CsvDataReader csv, long number)
    {
        var cells = new RawCell[csv.RowFieldCount];
        for (var i = 0; i < cells.Length; i++)
        {
            var field = csv.GetFieldSpan(i);
            if (field is [' ', ..] && field.TrimStart(' ') is ['"', ..] && Unpad(csv) is { } unpadded)
            {
                using var again = CreateReader(new StringReader(unpadded), unpadded.Length + 128);
                return again.Read() ? ReadCells(again, number) : [];
            }

            if (field.ContainsAny('\n', '\r') && !IsWellQuoted(field.ToString(), csv.GetRawRecordSpan()))
            {
                throw new BadFileException($"{input.Name}, row {number}, column {i + 1}: a quote opens there and is "
                    + "not closed, so it swallows the rows after it. Remove it or close it.");
            }

            cells[i] = new RawCell(Unwrap(Words.Tidy(field)));
        }

        return cells;
    }

    /// <summary>The record without the spaces that keep an opening quote from counting; null if it has none.</summary>
    private string? Unpad(CsvDataReader csv)
    {
        var record = csv.GetRawRecordSpan().ToString();
        var unpadded = spaceBeforeQuote.Replace(record, quoted => quoted.Value.TrimStart(' '));
        return unpadded == record ? null : unpadded;
    }

    private static bool IsWellQuoted(string field, ReadOnlySpan<char> record) =>
        record.Contains($"\"{field.TrimEnd(' ').Replace("\"", "\"\"")}", StringComparison.Ordinal)
        && record.Count('"') % 2 == 0;

    // Exports write ="00101" or '00101 so that a spreadsheet keeps the zeros.
    private static string Unwrap(string text) => text switch
    {
        ['=', '"', .. var code, '"'] when code.All(char.IsAsciiLetterOrDigit) => code,
        ['\'', _, _, _, ..] when !text.AsSpan(1).ContainsAnyExceptInRange('0', '9') => text[1..],
        _ => FormulaGuard.Remove(text),
    };

    private CsvDataReader CreateReader(TextReader text, int bufferSize) => CsvDataReader.Create(
        text,
        new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = separator,
            CsvStyle = CsvStyle.Lax,
            Comment = '\uFFFF',
            BufferSize = bufferSize,
            MaxBufferSize = Math.Max(bufferSize, MaxRowLength),
        });

    private TResult Guard<TReader, TResult>(long number, TReader reader, Func<TReader, TResult> read)
    {
        try
        {
            return read(reader);
        }
        catch (CsvFormatException e)
        {
            throw new BadFileException(
                $"{input.Name}, row {number} is past the limit of a million characters, or has an unclosed quote.", e);
        }
    }

    [GeneratedRegex("^\"?sep=([,;|\t:~^])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("""^(<(\?xml|!doctype|html|table|meta|head)|\[?\s*\{\s*")""", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
