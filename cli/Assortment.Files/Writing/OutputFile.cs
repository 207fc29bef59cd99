namespace Assortment.Files.Writing;

/// <summary>A file that is written whole or not at all, and never over an input.</summary>
public sealed class OutputFile
{
    private const int MaxLinks = 40;

    private readonly string path;
    private readonly string target;

    /// <summary>Checks the destination at once, so make it before any long work.</summary>
    /// <param name="path">Where to write. A symbolic link is followed, and stays.</param>
    /// <param name="inputs">The files being read; <c>-</c> is standard input, and nulls are passed over.</param>
    /// <exception cref="BadFileException">It is an input or a folder, or its folder is missing.</exception>
    public OutputFile(string path, IEnumerable<string?> inputs)
    {
        this.path = path;
        try
        {
            target = Resolve(path, MaxLinks);
            if (inputs.FirstOrDefault(input => !string.IsNullOrEmpty(input) && IsTarget(input)) is { } same)
            {
                throw Refusal($"it is the input {(same == "-" ? "on standard input" : same)}. Choose another name.");
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(e.Message, e);
        }

        if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
        {
            throw Refusal("it is a folder.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw Refusal($"the folder {Path.GetDirectoryName(target)} does not exist.");
        }
    }

    /// <summary>Has <paramref name="write"/> fill a draft beside the file, which then takes the file's place.</summary>
    public async Task WriteAsync(Func<Stream, Task> write, CancellationToken cancellationToken = default)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".assortment-{Guid.NewGuid():N}.tmp");
        try
        {
            await using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                await write(stream);
            }

            cancellationToken.ThrowIfCancellationRequested();
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Refusal(e.Message.Replace(draft, path, StringComparison.Ordinal), e);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private bool IsTarget(string input)
    {
        var source = Resolve(input == "-" ? "/dev/stdin" : input, MaxLinks);
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return source.Equals(target, comparison) || LooksHardLinked(new FileInfo(source), new FileInfo(target));
    }

    // .NET does not tell a file's identity. Two names of one file agree in size, times and content.
    private static bool LooksHardLinked(FileInfo a, FileInfo b) =>
        a.Exists && b.Exists && a.Length > 0 && a.Length == b.Length
        && a.LastWriteTimeUtc == b.LastWriteTimeUtc && a.CreationTimeUtc == b.CreationTimeUtc
        && Hash(a).SequenceEqual(Hash(b));

    private static byte[] Hash(FileInfo file)
    {
        using var stream = file.OpenRead();
        return System.Security.Cryptography.SHA256.HashData(stream);
    }

    /// <summary>The full path with every symbolic link in it followed, those of folders too.</summary>
    private static string Resolve(string path, int linksLeft)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = Resolve(parent, linksLeft);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        return entry.LinkTarget is not { } link ? entry.FullName
            : linksLeft > 0 ? Resolve(Path.Combine(folder, link), linksLeft - 1)
            : throw new IOException("its links go round in a circle.");
    }

    private BadFileException Refusal(string cause, Exception? inner = null) =>
        new($"Cannot write {path}: {cause}", inner);
}
