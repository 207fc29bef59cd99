using System.IO.Pipes;
using Microsoft.Win32.SafeHandles;

namespace Assortment.Cli.Display;

/// <summary>
/// Standard output, where it is a pipe. The console's own stream hides that the reader has left, and a long sweep
/// into <c>head</c> would run to its end.
/// </summary>
internal sealed class OutputPipe : PipeStream
{
    private const int StandardOutput = 1;

    private OutputPipe(SafePipeHandle handle)
        : base(PipeDirection.Out, bufferSize: 0)
    {
        InitializeHandle(handle, isExposed: true, isAsync: false);
        IsConnected = true;
    }

    public static Stream? TryOpen()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return null;
        }

        using var file = new FileStream(new SafeFileHandle(StandardOutput, ownsHandle: false), FileAccess.Write, 0);
        return file.CanSeek ? null : new OutputPipe(new SafePipeHandle(StandardOutput, ownsHandle: false));
    }

    // Nothing is buffered here, and the base class would report a closed pipe a second time.
    public override void Flush()
    {
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            base.Write(buffer);
        }
        catch (IOException e)
        {
            throw new PipeClosedException(e);
        }
    }
}

internal sealed class PipeClosedException(Exception cause) : Exception("The output's reader has left.", cause);
