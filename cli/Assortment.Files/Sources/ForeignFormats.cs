using System.Text;

namespace Assortment.Files.Sources;

/// <summary>Names the formats that are not read, so that a sound file is not called damaged.</summary>
internal static class ForeignFormats
{
    private const string Save = "which is not read. Save it as CSV or .xlsx.";
    private const string Unpack = "which is not read. Unpack it first.";

    // The bytes as Latin-1.
    private static readonly (int Offset, string Bytes, string Verdict)[] Signatures =
    [
        (0, "PAR1", $"a Parquet file, {Save}"),
        (0, "ARROW1\0", $"an Arrow file, {Save}"),
        (0, "SQLite format 3\0", $"an SQLite database, {Save}"),
        (0, "7z\u00BC\u00AF", $"a 7-Zip archive, {Unpack}"),
        (0, "Rar!\u001A", $"a RAR archive, {Unpack}"),
        (4, "1AY&SY", $"a bzip2 archive, {Unpack}"),
        (0, "\u00FD7zXZ", $"an xz archive, {Unpack}"),
        (0, "(\u00B5/\u00FD", $"a Zstandard archive, {Unpack}"),
        (257, "ustar\0", $"a tar archive, {Unpack}"),
        (257, "ustar  \0", $"a tar archive, {Unpack}"),
        (0, "\u001F\u008B", $"an archive within an archive, {Unpack}"),
    ];

    public static void Refuse(Input input)
    {
        var start = Encoding.Latin1.GetString(input.Start(512));
        var verdict = Array.Find(Signatures, known => start.Length > known.Offset
            && start.AsSpan(known.Offset).StartsWith(known.Bytes, StringComparison.Ordinal)).Verdict;
        if (verdict is not null)
        {
            throw new BadFileException($"{input.Name} is {verdict}");
        }
    }

    /// <summary>The verdict on a ZIP file that has this entry, if the entry tells.</summary>
    public static string? OfPart(string entry) => entry switch
    {
        "content.xml" => $"an OpenDocument file (.ods), {Save}",
        "Index/Document.iwa" => $"an Apple Numbers file, {Save}",
        "word/document.xml" => $"a Word document, {Save}",
        _ => null,
    };
}
