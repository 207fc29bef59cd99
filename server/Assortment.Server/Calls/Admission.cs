using Assortment.Server.Errors;
using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Calls;

/// <summary>Lets calls in while there is room for them.</summary>
internal sealed class Admission(
    ServerSettings settings, SolveScheduler scheduler, ICategorySolver solver, OpenCalls openCalls)
{
    private readonly Lock gate = new();
    private long queuedSkus;

    public int CallCount { get; private set; }

    /// <param name="context">A call whose request has been read, and so has a reservation.</param>
    /// <param name="work">What it will solve.</param>
    /// <exception cref="RpcException">The server is full, or the work can never fit.</exception>
    public AdmittedCall Admit(ServerCallContext context, Workload work)
    {
        var memory = context.GetHttpContext().Features.GetRequiredFeature<MemoryBudget.Reservation>();
        var (threads, solvesAtOnce) = work.Reserve(memory, settings.SolverThreads);
        var skuCount = work.SkuCount;
        lock (gate)
        {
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

        var runner = new CallRunner(solver, scheduler, threads) { Share = new() { MaxRunning = solvesAtOnce } };
        return new AdmittedCall(context, skuCount, runner, () => Leave(skuCount), openCalls.Ended, memory.Revoked);
    }

    private static RpcException Full(int limit, string unit, string setting) => Refusal
        .Full($"The queue is full: {ServerSettings.Cite(setting)} allows {limit} {unit} at once.", setting)
        .ToException();

    private void Leave(int skuCount)
    {
        lock (gate)
        {
            CallCount--;
            queuedSkus -= skuCount;
        }
    }
}
