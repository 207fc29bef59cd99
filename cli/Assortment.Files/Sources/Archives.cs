using System.Buffers.Binary;
using System.IO.Compression;
using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>Unpacks .gz and .zip files, within limits that keep a small file from filling the disk.</summary>
internal static class Archives
{
    private const long MaxUnpackedBytes = 4L << 30;

    /// <summary>The limit that this many bytes are past, for a message; null if they are within it.</summary>
    public static string? BrokenRatio(double unpacked, long packed) =>
        unpacked > Math.Max(64 << 20, 200.0 * packed) ? "200 times its packed size" : null;

    /// <summary>Null unless the input is an archive. A workbook is none, though it is packed like one.</summary>
    public static List<SourceFile>? FilesIn(Input input, CancellationToken token) => input.Start(4) switch
    {
        [0x1F, 0x8B, ..] => [new SourceFile(input.Name, () => Guard(input, () => Gunzip(input, token)))],
        [0x50, 0x4B, 3, 4] or [0x50, 0x4B, 5, 6] => Unzip(input, token),
        _ => null,
    };

    private static Input Gunzip(Input input, CancellationToken token) => input.Inspect(bytes =>
    {
        // The decompressor takes a file that was cut short for a whole one. A whole one ends in its last part's length.
        Span<byte> end = stackalloc byte[4];
        bytes.Seek(-end.Length, SeekOrigin.End);
        bytes.ReadExactly(end);
        bytes.Position = 0;
        using var gzip = new GZipStream(bytes, CompressionMode.Decompress, leaveOpen: true);
        var copy = Input.Copy(gzip, input.Name, length => CheckSize(input, length), token);
        if (BinaryPrimitives.ReadUInt32LittleEndian(end) > copy.Length)
        {
            copy.Dispose();
            throw new InvalidDataException("It ends early.");
        }

        return copy;
    });

    // The sizes are the archive's own word, but no entry is ever unpacked beyond its stated size.
    private static List<SourceFile>? Unzip(Input input, CancellationToken token)
    {
        if (EntriesOf(input) is not { } entries || entries.Exists(IsPartOfDocument))
        {
            return null;
        }

        var tables = entries.FindAll(entry => SourceFiles.IsTable(entry.FullName));
        CheckSize(input, tables.Sum(entry => (double)entry.Length));
        return tables is []
            ? throw new BadFileException($"{input.Name} is a ZIP archive with no CSV or Excel file in it.")
            : [.. tables.OrderBy(entry => entry.FullName, StringComparer.Ordinal).Select(FileOf)];

        SourceFile FileOf(ZipArchiveEntry entry)
        {
            var name = $"{input.Name}/{Words.Tidy(entry.FullName).ReplaceLineEndings(" ")}";
            return new SourceFile(name, () => Guard(input, () =>
            {
                using var bytes = entry.IsEncrypted ? throw new InvalidDataException() : entry.Open();
                return Input.Copy(bytes, name, checkLength: null, token);
            }));
        }
    }

    /// <summary>Null for a damaged file, which is then refused as a workbook.</summary>
    private static List<ZipArchiveEntry>? EntriesOf(Input input)
    {
        try
        {
            return input.Inspect(bytes => new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true).Entries.ToList());
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static bool IsPartOfDocument(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/", StringComparison.Ordinal) || ForeignFormats.OfPart(entry.FullName) is not null;

    private static void CheckSize(Input input, double size)
    {
        if ((size > MaxUnpackedBytes ? "4 GiB" : BrokenRatio(size, input.Length)) is { } limit)
        {
            throw new BadFileException($"{input.Name} unpacks past the limit of {limit}. Unpack it yourself.");
        }
    }

    private static Input Guard(Input archive, Func<Input> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception e) when (e is InvalidDataException or NotSupportedException)
        {
            throw new BadFileException(
                $"{archive.Name} is damaged, has a password, or is packed in a rare way. Unpack it yourself.", e);
        }
    }
}
