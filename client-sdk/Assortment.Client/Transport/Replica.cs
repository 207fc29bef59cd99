using System.Diagnostics;

namespace Assortment.Client.Transport;

/// <summary>
/// One server, and whether its latest connection was made. It connects ahead of the call that takes the connection, so
/// that no call need wait for a dead replica while another lives.
/// </summary>
internal sealed class Replica(Uri address, Uri? proxy, CancellationToken closed)
{
    public static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(500);

    /// <summary>Each new try of a frozen server holds calls for up to a minute, so they must be rare.</summary>
    private static readonly TimeSpan PauseAfterFreezing = TimeSpan.FromMinutes(5);

    /// <summary>Shorter than the 10 seconds for which Kestrel waits for a TLS handshake.</summary>
    private static readonly TimeSpan SpareLifetime = TimeSpan.FromSeconds(5);

    /// <summary>How long calls wait for a connection. The attempt goes on without them.</summary>
    private readonly TimeSpan patience = TimeSpan.FromSeconds(proxy is null ? 2 : 5);
    private readonly object gate = new();
    private Attempt? latest;
    private long failedAt;
    private long frozeAt;
    private Stream? spare;

    public Uri Address => address;

    /// <summary>Its system takes connections, but lately the server has not answered on one.</summary>
    public bool SeemsFrozen => frozeAt != 0 && Stopwatch.GetElapsedTime(frozeAt) < PauseAfterFreezing;

    public void NoteFrozen() => frozeAt = Stopwatch.GetTimestamp();

    /// <summary>Null once the replica is known to accept connections, or else why it does not.</summary>
    public Task<Exception?> FindFaultAsync()
    {
        lock (gate)
        {
            if (latest is null || (latest.HasFailed && Stopwatch.GetElapsedTime(failedAt) > PauseAfterFailure))
            {
                latest = Begin();
            }

            return latest.Fault.IsCompleted ? latest.Fault : latest.FaultOrTimeout;
        }
    }

    public async ValueTask<Stream> TakeConnectionAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            lock (gate)
            {
                if (Interlocked.Exchange(ref spare, null) is { } connection)
                {
                    return connection;
                }

                if (latest is { HasSucceeded: true })
                {
                    latest = Begin();
                }
            }

            if (await FindFaultAsync().WaitAsync(cancellationToken).ConfigureAwait(false) is { } fault)
            {
                throw new IOException(fault.Message, fault);
            }
        }
    }

    private TimeoutException TooSlow(TimeSpan limit) => new(proxy is null
        ? $"No connection was made within {limit.Seconds} seconds."
        : $"The proxy {Connections.NameOf(proxy)} made no tunnel within {limit.Seconds} seconds.");

    private Attempt Begin()
    {
        var fault = Task.Run(ConnectAsync, CancellationToken.None);
        return new(fault, WithinPatienceAsync(fault));
    }

    private async Task<Exception?> WithinPatienceAsync(Task<Exception?> fault)
    {
        await Task.WhenAny(fault, Task.Delay(patience, CancellationToken.None)).ConfigureAwait(false);
        return fault.IsCompleted ? fault.Result : TooSlow(patience);
    }

    private async Task<Exception?> ConnectAsync()
    {
        try
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(closed);
            limit.CancelAfter(ConnectTimeout);
            _ = KeepAsSpareAsync(await Connections.OpenAsync(address, proxy, limit.Token).ConfigureAwait(false));
            return null;
        }
        catch (Exception fault)
        {
            failedAt = Stopwatch.GetTimestamp();
            return fault is OperationCanceledException ? TooSlow(ConnectTimeout) : fault;
        }
    }

    private async Task KeepAsSpareAsync(Stream connection)
    {
        spare = connection;
        await Task.Delay(SpareLifetime, closed).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (Interlocked.CompareExchange(ref spare, null, connection) == connection)
        {
            await connection.DisposeAsync().ConfigureAwait(false);
        }
    }

    private sealed record Attempt(Task<Exception?> Fault, Task<Exception?> FaultOrTimeout)
    {
        public bool HasSucceeded => Fault is { IsCompleted: true, Result: null };

        public bool HasFailed => Fault is { IsCompleted: true, Result: not null };
    }
}
