using System.Text;
using System.Text.Unicode;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>Finds a text file's encoding: by its mark, the user's word, valid UTF-8, or else a named guess.</summary>
internal static class TextEncoding
{
    private const int MaxSampleBytes = 1 << 16;

    public static Encoding Choose(Input input, FileSettings settings, Notes notes)
    {
        var flag = settings.Flag("encoding");
        var start = input.Start(4096);
        var given = settings.Encoding is null ? null : Named(settings.Encoding, flag);
        var unicode = Marked(start) ?? (given is null ? UnmarkedUtf16(start) : null);
        var encoding = unicode ?? given ?? Encoding.UTF8;
        if (given is not null && given.CodePage != encoding.CodePage)
        {
            notes.Assume($"{input.Name} is marked as {encoding.WebName}, so {flag} {settings.Encoding} is not used.");
        }

        var text = encoding.GetString(start);
        if (text.Count(c => c is < '\t' or (> '\r' and < '\e') and not '\0') > 4 + (text.Length / 50)
            || text.StartsWith("%PDF", StringComparison.Ordinal) || text.AsSpan().Count('\0') > text.Length * 0.9)
        {
            throw new BadFileException($"{input.Name} is neither text nor an Excel workbook. Save it as CSV or .xlsx.");
        }

        if (encoding.CodePage != Encoding.UTF8.CodePage || Survey(input) is not { FirstBadLine: > 0 } survey)
        {
            return encoding;
        }

        if (unicode is not null || given is not null || survey.GoodLines >= survey.BadLines)
        {
            throw new BadFileException($"{input.Name}, line {survey.FirstBadLine}: a byte there is not UTF-8, which "
                + "the file is read as. Correct it"
                + $"{settings.Advise(", or name the file's encoding, as in {0}", $"{flag} windows-1252")}.");
        }

        var guess = CodePageGuess.For([.. survey.Sample]);
        notes.Assume($"{input.Name} is not UTF-8; its encoding is guessed to be {guess.WebName}. {flag} overrides it.");
        return guess;
    }

    private static Encoding Named(string name, string flag)
    {
        try
        {
            var number = name.ToLowerInvariant().Replace("cp", "").Replace("windows", "").TrimStart('-');
            return int.TryParse(number, out var codePage) && codePage > 0
                ? Encoding.GetEncoding(codePage)
                : Encoding.GetEncoding(name.ToLowerInvariant() switch
                {
                    "utf8" or "utf-8-sig" => "utf-8",
                    "utf16" => "utf-16",
                    var other => other,
                });
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new BadFileException(
                $"{flag} {Words.Quote(name)} is not known. Some that are: utf-8, utf-16, windows-1252, gbk, shift_jis.",
                e);
        }
    }

    private static Encoding? Marked(byte[] start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Digits and separators have a zero byte in UTF-16, always on the same side.
    private static Encoding? UnmarkedUtf16(byte[] start)
    {
        var even = start.Where((b, i) => b == 0 && i % 2 == 0).Count();
        var odd = start.Count(b => b == 0) - even;
        return Math.Max(even, odd) <= Math.Max(start.Length / 8, 10 * Math.Min(even, odd)) ? null
            : odd > even ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    /// <summary>Counts the lines beyond ASCII that are UTF-8 and that are not, and samples the latter.</summary>
    private static Utf8Survey Survey(Input input)
    {
        var survey = new Utf8Survey();
        var number = 0L;
        foreach (var line in input.Pass(Lines))
        {
            number++;
            if (!Utf8.IsValid(line.Span))
            {
                survey.FirstBadLine ??= number;
                survey.BadLines++;
                survey.Sample.AddRange(survey.Sample.Count < MaxSampleBytes ? line.Span : []);
            }
            else if (!Ascii.IsValid(line.Span))
            {
                survey.GoodLines++;
            }
        }

        return survey;
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Lines(Stream stream)
    {
        // Holds the longest row allowed, at three bytes a character.
        var buffer = new byte[Math.Min(4 * CsvSource.MaxRowLength, stream.Length + 1)];
        var (start, end) = (0, 0);
        while (stream.Read(buffer, end, buffer.Length - end) is > 0 and var count)
        {
            end += count;
            var lineEnd = buffer.AsSpan(..end).Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
            while (buffer.AsSpan(start..end).IndexOf(lineEnd) + 1 is > 0 and var length)
            {
                yield return buffer.AsMemory(start, length);
                start += length;
            }

            buffer.AsSpan(start..end).CopyTo(buffer);
            (start, end) = (0, end - start);
        }

        // A line that fills the buffer is refused later, for its length.
        yield return buffer.AsMemory(0, end == buffer.Length ? 0 : end);
    }

    private sealed class Utf8Survey
    {
        public long GoodLines { get; set; }

        public long BadLines { get; set; }

        public long? FirstBadLine { get; set; }

        public List<byte> Sample { get; } = [];
    }
}
