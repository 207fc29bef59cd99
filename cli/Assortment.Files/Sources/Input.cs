using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>
/// A file's bytes, which can be read more than once, since the last row may be what settles the first.
/// A pipe is copied to a private temporary file, unless it is small.
/// </summary>
internal sealed class Input(Stream stream, string name, CancellationToken cancellationToken) : IDisposable
{
    private const int MaxBytesInMemory = 4 << 20;
    private const long MaxCopiedBytes = 4L << 30;

    public string Name => name;

    public long Length => stream.Length;

    /// <summary>True for the copy of a pipe, which cannot be opened a second time.</summary>
    public bool IsCopy { get; private init; }

    private bool IsBorrowed { get; init; }

    public static Input Open(string path, CancellationToken token)
    {
        if (!File.Exists(path))
        {
            throw new BadFileException($"{(path == "" ? Words.Quote(path) : path)}: there is no such file.");
        }

        // The file may be open in a spreadsheet.
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        if (file.CanSeek)
        {
            return new Input(file, path, token);
        }

        using (file)
        {
            return Copy(file, path, checkLength: null, token);
        }
    }

    /// <remarks><c>checkLength</c>: is told how much has been copied so far, and may refuse it.</remarks>
    public static Input Copy(Stream source, string name, Action<long>? checkLength, CancellationToken token)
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

                checkLength?.Invoke(copy.Position);
                if (copy.Position > MaxCopiedBytes)
                {
                    throw new BadFileException($"{name} is past the limit of 4 GiB for a pipe. Pass it as a file.");
                }
            }

            return new Input(copy, name, token) { IsCopy = true };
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

    /// <summary>The same bytes, which stay open when the borrower is done.</summary>
    public Input Borrow() => new(stream, name, cancellationToken) { IsBorrowed = true };

    public void Dispose()
    {
        if (!IsBorrowed)
        {
            stream.Dispose();
        }
    }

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
