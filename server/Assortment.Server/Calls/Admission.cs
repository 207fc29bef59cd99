using System.Globalization;
using Assortment.Server.Errors;
using Assortment.Server.Scheduling;
using Grpc.Core;

namespace Assortment.Server.Calls;

/// <summary>Lets calls in while there is room for them, and knows when the last has left.</summary>
internal sealed class Admission(ServerSettings settings, SolveScheduler scheduler, ICategorySolver solver) : IDisposable
{
    private readonly Lock gate = new();
    private readonly CancellationTokenSource shutdown = new();
    private readonly TaskCompletionSource drained = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long queuedSkus;
    private bool isClosed;

    public int CallCount { get; private set; }

    public bool HasCancelledAll => shutdown.IsCancellationRequested;

    public static RpcException ShuttingDown() =>
        new(new Status(StatusCode.Unavailable, "The server is shutting down."));

    /// <exception cref="RpcException">The server is full or shutting down.</exception>
    public AdmittedCall Admit(ServerCallContext context, int skuCount)
    {
        lock (gate)
        {
            if (isClosed)
            {
                throw ShuttingDown();
            }

            if (CallCount >= settings.MaxQueuedCalls)
            {
                throw Full(settings.MaxQueuedCalls, "calls", nameof(settings.MaxQueuedCalls));
            }

            // An empty server takes any store, or a large one could retry for ever.
            if (CallCount > 0 && queuedSkus + skuCount > settings.MaxQueuedSkus)
            {
                throw Full(settings.MaxQueuedSkus, "SKUs", nameof(settings.MaxQueuedSkus));
            }

            CallCount++;
            queuedSkus += skuCount;
        }

        var runner = new CallRunner(solver, scheduler, settings.SolverThreads);
        return new AdmittedCall(context, skuCount, runner, () => Leave(skuCount), shutdown.Token);
    }

    /// <summary>Refuses all further calls. Completes when those inside have left.</summary>
    public Task CloseAsync()
    {
        lock (gate)
        {
            isClosed = true;
            return CallCount == 0 ? Task.CompletedTask : drained.Task;
        }
    }

    public Task CancelAllAsync() => shutdown.CancelAsync();

    public void Dispose() => shutdown.Dispose();

    private static RpcException Full(int limit, string unit, string setting)
    {
        // Spread out, so that refused clients do not all come back together.
        var pushback = Random.Shared.Next(250, 750).ToString(CultureInfo.InvariantCulture);
        var reason = $"The queue is full: {ServerSettings.Cite(setting)} allows {limit} {unit} at once.";
        return new(new(StatusCode.ResourceExhausted, reason), new Metadata { { Refusals.PushbackTrailer, pushback } });
    }

    private void Leave(int skuCount)
    {
        lock (gate)
        {
            queuedSkus -= skuCount;
            if (--CallCount == 0 && isClosed)
            {
                drained.TrySetResult();
            }
        }
    }
}
