using Assortment.Server.Errors;

namespace Assortment.Server.Calls;

/// <summary>
/// The calls that a shutdown waits for. Each is open from its headers to the last byte of its answer, which on a slow
/// link is far longer than it holds a place in <see cref="Admission"/>.
/// </summary>
internal sealed class OpenCalls : IDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource ended = new();
    private readonly TaskCompletionSource drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool isClosed;

    public int Count { get; private set; }

    /// <summary>Cancelled when the grace period is over.</summary>
    public CancellationToken Ended => ended.Token;

    /// <exception cref="Grpc.Core.RpcException">The server is shutting down.</exception>
    public void Enter(HttpResponse response)
    {
        lock (gate)
        {
            if (isClosed)
            {
                throw Refusal.ShuttingDown.ToException();
            }

            response.OnCompleted(LeaveAsync);
            Count++;
        }
    }

    /// <summary>Refuses all further calls. Completes when the open ones have left.</summary>
    public Task CloseAsync()
    {
        lock (gate)
        {
            isClosed = true;
            return Count == 0 ? Task.CompletedTask : drained.Task;
        }
    }

    public Task EndAllAsync() => ended.CancelAsync();

    public void Dispose() => ended.Dispose();

    private Task LeaveAsync()
    {
        lock (gate)
        {
            Count--;
            if (Count == 0 && isClosed)
            {
                drained.TrySetResult();
            }
        }

        return Task.CompletedTask;
    }
}
