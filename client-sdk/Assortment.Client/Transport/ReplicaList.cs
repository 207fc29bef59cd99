using System.Diagnostics;
using System.Net.Sockets;

namespace Assortment.Client.Transport;

/// <summary>The replicas of a target. A call looks them up anew once the last answer is old.</summary>
internal sealed class ReplicaList(Func<Task<Uri[]>> lookUp, Func<Uri, Uri?> proxyFor, TimeSpan maxAge) : IDisposable
{
    /// <summary>After this, calls go on with the old list while the lookup continues.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource closing = new();
    private readonly object gate = new();
    private volatile Replica[] known = [];
    private Task refresh = Task.CompletedTask;
    private long refreshedAt;

    /// <exception cref="SocketException">The name has never been resolved.</exception>
    public async ValueTask<Replica[]> CurrentAsync(CancellationToken cancellationToken)
    {
        lock (gate)
        {
            if (refresh.IsCompleted && (known is [] || Stopwatch.GetElapsedTime(refreshedAt) >= maxAge))
            {
                refreshedAt = Stopwatch.GetTimestamp();
                var lookup = RefreshAsync();
                refresh = known is [] ? lookup : Task.WhenAny(lookup, Task.Delay(Patience, CancellationToken.None));
            }
        }

        await refresh.WaitAsync(cancellationToken).ConfigureAwait(false);
        return known;
    }

    /// <summary>Ends the attempts to connect, and closes the connections that no call has taken.</summary>
    public void Dispose() => closing.Cancel();

    private async Task RefreshAsync()
    {
        try
        {
            var addresses = await lookUp().ConfigureAwait(false);
            known = addresses is []
                ? throw new SocketException((int)SocketError.NoData)
                : Array.ConvertAll(addresses, address => Array.Find(known, replica => replica.Address == address)
                    ?? new Replica(address, proxyFor(address), closing.Token));
        }
        catch (SocketException) when (known is not [])
        {
            // The replicas may well outlive an outage of the name server.
        }
    }
}
