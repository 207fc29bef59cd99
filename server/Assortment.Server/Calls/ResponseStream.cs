using System.Net;
using Assortment.Server.Scheduling;
using Assortment.Solver.Solving;
using Grpc.Core;

namespace Assortment.Server.Calls;

/// <summary>
/// Sends a call's responses, at most one batch ahead of its reader: a client that stops reading stops their production.
/// Responses that are ready together leave together, since a typical solve is too short to be worth a flush of its own.
/// </summary>
internal sealed partial class ResponseStream<T>(
    IServerStreamWriter<T> stream, AdmittedCall call, TimeSpan maxStall, ILogger logger)
{
    private const int BatchBytes = 32 << 10;

    private readonly HttpContext http = call.Context.GetHttpContext();

    public async Task WriteAllAsync(IAsyncEnumerable<T> responses)
    {
        stream.WriteOptions = new WriteOptions(WriteFlags.BufferHint);
        await using var source = responses.GetAsyncEnumerator(call.Token);
        var turn = Deadline.After(PoolTurns.Length);
        while (true)
        {
            var next = source.MoveNextAsync();
            var stalled = !next.IsCompleted && !await TryFlushAsync();
            if (stalled)
            {
                // An enumerator cannot be disposed in mid-step.
                call.Cancel();
                await ((Task)next.AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw Abandon();
            }

            if (!await next)
            {
                return;
            }

            // No token: cancelling a write resets the stream, and its status is lost.
            await stream.WriteAsync(source.Current, CancellationToken.None);
            if (turn.HasPassed || http.Response.BodyWriter.UnflushedBytes >= BatchBytes)
            {
                if (!await TryFlushAsync())
                {
                    throw Abandon();
                }

                // Responses that need no solve must not keep the pool thread from other calls either.
                await Task.Yield();
                call.Token.ThrowIfCancellationRequested();
                turn = Deadline.After(PoolTurns.Length);
            }
        }
    }

    private async ValueTask<bool> TryFlushAsync()
    {
        if (http.Response.BodyWriter.UnflushedBytes == 0)
        {
            return true;
        }

        var flush = FlushAsync();
        await flush.WaitAtMostAsync(maxStall, CancellationToken.None);
        if (!flush.IsCompleted)
        {
            LogStalled(call.Context.Method, http.Connection.RemoteIpAddress, maxStall.TotalSeconds);
        }

        return flush.IsCompletedSuccessfully;
    }

    private async Task FlushAsync() => await http.Response.BodyWriter.FlushAsync(CancellationToken.None);

    /// <summary>A status would queue behind what the client is not reading, so the stream is reset.</summary>
    private RpcException Abandon()
    {
        http.Abort();
        return new RpcException(Status.DefaultCancelled);
    }

    [LoggerMessage(1, LogLevel.Warning,
        "Resetting {Method} from {Peer}: it read nothing for {Seconds} s (Assortment:MaxReaderStallSeconds).")]
    private partial void LogStalled(string method, IPAddress? peer, double seconds);
}
