using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>
/// Finds the files behind a path: itself, or those in a folder or an archive. Pipes and archives stay open, so that
/// each can be read more than once.
/// </summary>
internal sealed class SourceFiles(Stream? standardInput, CancellationToken token) : IDisposable
{
    private static readonly string[] TableExtensions =
        [".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".parquet", ".zip", ".gz"];

    private readonly Dictionary<string, List<SourceFile>> filesByPath = [];
    private readonly List<Input> kept = [];

    /// <summary>Whether a file in a folder or an archive belongs to the export. Hidden and lock files do not.</summary>
    public static bool IsTable(string path) => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..])
        && TableExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The tables in a folder, by name; any other path as it is.</summary>
    public static IEnumerable<string> Expand(string path) => Directory.Exists(path)
        ? Guard(path, () => Directory.GetFiles(path)).Where(IsTable).Order(StringComparer.Ordinal)
        : [path];

    /// <remarks><c>catalog</c>: may lie in the same folder, and is no part of the export.</remarks>
    public List<SourceFile> At(string path, string? catalog, Notes notes)
    {
        if (!Directory.Exists(path))
        {
            return At(path);
        }

        var catalogPath = string.IsNullOrEmpty(catalog) ? null : Path.GetFullPath(catalog);
        var tables = Expand(path).Where(file => Path.GetFullPath(file) != catalogPath).ToList();
        var others = Guard(path, () => Directory.GetFileSystemEntries(path)).Except(tables).Select(Path.GetFileName);
        foreach (var other in others.Where(name => name is not ['.', ..]).Order(StringComparer.Ordinal))
        {
            notes.Tally(NoteKind.Assumption, $"{path}: entries that are not read as sales", Words.Quote(other!));
        }

        return tables is []
            ? throw new BadFileException($"{path} is a folder with no CSV or Excel file directly in it.")
            : [.. tables.SelectMany(At)];
    }

    public List<SourceFile> In(Stream stream, string name) =>
        Guard(name, () => Unpack(Input.Copy(stream, name, checkLength: null, token)));

    public void Dispose() => kept.ForEach(input => input.Dispose());

    private static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadFileException($"Cannot read {name}: {e.Message}", e);
        }
    }

    private List<SourceFile> At(string path)
    {
        if (!filesByPath.TryGetValue(path, out var files))
        {
            filesByPath[path] = files = path == "-"
                ? In(standardInput ?? Console.OpenStandardInput(), "standard input")
                : Guard(path, () => Unpack(Input.Open(path, token)));
        }

        return files;
    }

    private List<SourceFile> Unpack(Input input)
    {
        kept.Add(input);
        if (Archives.FilesIn(input, token) is { } packed)
        {
            return packed;
        }

        if (input.IsCopy)
        {
            return [new SourceFile(input.Name, input.Borrow)];
        }

        // A folder may hold more files than can be open at once.
        input.Dispose();
        return [new SourceFile(input.Name, () => Input.Open(input.Name, token))];
    }
}
