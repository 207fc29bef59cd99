using Assortment.Server.Requests;
using Assortment.Server.Scheduling;
using Assortment.Solver.Solving;
using Grpc.Core;

namespace Assortment.Server.Calls;

/// <summary>A call that has a place in the server. Disposing it stops its solves and gives the place up.</summary>
internal sealed class AdmittedCall : IDisposable
{
    private readonly CancellationTokenSource cancellation;
    private readonly Deadline lastSearch;
    private readonly Action leave;

    public AdmittedCall(
        ServerCallContext context, int skuCount, CallRunner runner, Action leave, params CancellationToken[] ends)
    {
        this.leave = leave;
        Context = context;
        SkuCount = skuCount;
        Runner = runner;
        cancellation = CancellationTokenSource.CreateLinkedTokenSource([context.CancellationToken, .. ends]);
        Token = cancellation.Token;
        lastSearch = context.Deadline == DateTime.MaxValue
            ? Deadline.Never
            : Deadline.After(SearchTime(context.Deadline - DateTime.UtcNow, skuCount));
    }

    public ServerCallContext Context { get; }

    public int SkuCount { get; }

    public CallRunner Runner { get; }

    /// <summary>How many solves an analysis should keep going.</summary>
    public int Threads => Runner.Parallelism;

    /// <summary>Cancelled when the client leaves, the server ends the call, or the call is over.</summary>
    public CancellationToken Token { get; }

    /// <summary>For work that shares one time limit, which starts now.</summary>
    public SolveSettings WithinTimeLimit(RequestedOptions options) =>
        options.Until(Deadline.Earliest(lastSearch, Deadline.After(options.TimeLimit)));

    /// <summary>For work that applies the time limit to each of its steps by itself.</summary>
    public SolveSettings WithinDeadline(RequestedOptions options) => options.Until(lastSearch);

    public void Cancel() => cancellation.Cancel();

    public void Dispose()
    {
        cancellation.Cancel();
        cancellation.Dispose();
        leave();
    }

    /// <summary>At its deadline a call is simply cut off, so the search must leave time to send the answer.</summary>
    private static TimeSpan SearchTime(TimeSpan untilDeadline, int skuCount)
    {
        var reserve = TimeSpan.FromSeconds(Math.Clamp(0.2 * untilDeadline.TotalSeconds, 0.2, 2) + 5e-6 * skuCount);
        return reserve < untilDeadline / 2 ? untilDeadline - reserve : untilDeadline / 2;
    }
}
