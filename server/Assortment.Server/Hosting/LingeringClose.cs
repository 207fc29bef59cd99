using System.IO.Pipelines;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace Assortment.Server.Hosting;

/// <summary>
/// At shutdown, lets the client close its connection first. Kestrel closes the socket right after the last status. A
/// client that has not read that far may still send a ping or an acknowledgement; the system answers it with a reset,
/// and the client then fails its calls with their statuses unread.
/// </summary>
internal static class LingeringClose
{
    public static ConnectionDelegate Wrap(ConnectionDelegate next) => async connection =>
    {
        var socket = connection.Transport;
        connection.Transport = new Lent(new LentReader(socket.Input), new LentWriter(socket.Output));
        await next(connection);
        if (connection.Features.Get<IConnectionLifetimeNotificationFeature>()
            is { ConnectionClosedRequested.IsCancellationRequested: true })
        {
            await DiscardUntilClosedAsync(socket.Input);
        }
    };

    /// <summary>When its patience ends, Kestrel aborts the connection, and so this wait.</summary>
    private static async Task DiscardUntilClosedAsync(PipeReader input)
    {
        try
        {
            while (await input.ReadAsync() is { IsCompleted: false } read)
            {
                input.AdvanceTo(read.Buffer.End);
            }
        }
        catch (Exception failure)
            when (failure is IOException or OperationCanceledException or InvalidOperationException)
        {
            // Closed by force; or closed already, in which case Kestrel leaves its last read open.
        }
    }

    /// <summary>The socket's pipes, which their user cannot complete. Kestrel does that after the middleware.</summary>
    private sealed record Lent(PipeReader Input, PipeWriter Output) : IDuplexPipe;

    private sealed class LentReader(PipeReader pipe) : PipeReader
    {
        public override ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
            pipe.ReadAsync(cancellationToken);

        public override bool TryRead(out ReadResult result) => pipe.TryRead(out result);

        public override void AdvanceTo(SequencePosition consumed) => pipe.AdvanceTo(consumed);

        public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) =>
            pipe.AdvanceTo(consumed, examined);

        public override void CancelPendingRead() => pipe.CancelPendingRead();

        public override void Complete(Exception? exception = null)
        {
        }
    }

    private sealed class LentWriter(PipeWriter pipe) : PipeWriter
    {
        public override Memory<byte> GetMemory(int sizeHint = 0) => pipe.GetMemory(sizeHint);

        public override Span<byte> GetSpan(int sizeHint = 0) => pipe.GetSpan(sizeHint);

        public override void Advance(int bytes) => pipe.Advance(bytes);

        public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default) =>
            pipe.FlushAsync(cancellationToken);

        public override void CancelPendingFlush() => pipe.CancelPendingFlush();

        public override void Complete(Exception? exception = null)
        {
        }
    }
}
