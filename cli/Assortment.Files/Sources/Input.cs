using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>
/// A file's bytes, which can be read more than once, since the last row may be what settles the first.
/// A pipe is copied to a private temporary file, unless it is small.
/// </summary>
internal sealed class Input(Stream stream, string name, CancellationToken cancellationToken) : IDisposable
{
    private const int MaxBytesInMemory = 4 << 20;
    private const long MaxPipedBytes = 4L << 30;

    public string Name => name;

    public static Input Open(string path, CancellationToken token)
    {
        if (path == "-")
        {
            using var standardInput = Console.OpenStandardInput();
            return Copy(standardInput, "standard input", token);
        }

        if (!File.Exists(path))
        {
            throw new BadFileException(Directory.Exists(path)
                ? $"{path} is a folder, not a file."
                : $"{(path == "" ? Words.Quote(path) : path)}: there is no such file.");
        }

        // The file may be open in a spreadsheet.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (file.CanSeek)
        {
            return new Input(file, path, token);
        }

        using (file)
        {
            return Copy(file, path, token);
        }
    }

    public static Input Copy(Stream source, string name, CancellationToken token)
    {
        Stream copy = new MemoryStream();
        try
        {
            var buffer = new byte[1 << 16];
            while (Read(source, buffer, token) is > 0 and var count)
            {
                copy.Write(buffer, 0, count);
                if (copy is MemoryStream { Length: > MaxBytesInMemory } memory)
                {
                    copy = CreateTemporaryFile();
                    memory.WriteTo(copy);
                }

                if (copy.Position > MaxPipedBytes)
                {
                    throw new BadFileException($"{name} is past the limit of 4 GiB for a pipe. Pass it as a file.");
                }
            }

            return new Input(copy, name, token);
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Runs a pass from the first byte, then puts the position back for the pass that it interrupted.
    /// </summary>
    public IEnumerable<T> Pass<T>(Func<Stream, IEnumerable<T>> read)
    {
        var position = stream.Position;
        stream.Position = 0;
        try
        {
            foreach (var item in read(stream))
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return item;
            }
        }
        finally
        {
            stream.Position = position;
        }
    }

    public T Inspect<T>(Func<Stream, T> read) => Pass<T>(bytes => [read(bytes)]).First();

    public byte[] Start(int length) => Inspect(bytes =>
    {
        var start = new byte[Math.Min(length, bytes.Length)];
        return start[..bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    });

    public void Dispose() => stream.Dispose();

    // A read of standard input cannot be cancelled, but the wait for it can.
    private static int Read(Stream source, byte[] buffer, CancellationToken token) =>
        source.ReadAsync(buffer, token).AsTask().WaitAsync(token).GetAwaiter().GetResult();

    private static FileStream CreateTemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);

        // The open file outlives its name, so not even a killed process leaves sales figures behind.
        File.Delete(path);
        return file;
    }
}
