using System.Net.Sockets;
using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>
/// Sends each call to the next replica that accepts connections. It stands in for gRPC's own balancers, whose API is
/// experimental and which cannot connect through a proxy.
/// </summary>
internal sealed class Balancer : DelegatingHandler
{
    private static readonly HttpRequestOptionsKey<Replica> Chosen = new(nameof(Replica));

    private readonly ReplicaList replicas;
    private readonly string? dnsName;
    private uint turn;

    /// <param name="replicas">Disposed with the balancer.</param>
    /// <param name="dnsName">The name and port that all replicas answer to, if they have one.</param>
    /// <param name="http">Speaks TLS and HTTP/2 over the replicas' connections.</param>
    public Balancer(ReplicaList replicas, string? dnsName, SocketsHttpHandler http)
        : base(http)
    {
        this.replicas = replicas;
        this.dnsName = dnsName;

        // A handler with a callback of its own is also one that gRPC leaves to connect by itself.
        http.UseProxy = false;
        http.ConnectCallback = (context, token) => context.InitialRequestMessage.Options.TryGetValue(Chosen, out var to)
            ? to.TakeConnectionAsync(token)
            : throw new InvalidOperationException("The request has no replica.");
    }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var candidates = await ListAsync(cancellationToken).ConfigureAwait(false);
        while (true)
        {
            var replica = await PickAsync(candidates, cancellationToken).ConfigureAwait(false);
            try
            {
                return await SendToAsync(replica, request, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception failure) when (candidates.Length > 1 && (IsGone(failure) || Failures.IsStalled(failure)))
            {
                // Nothing was sent, so another replica may take the call.
                candidates = Array.FindAll(candidates, other => other != replica);
            }
            catch (Exception failure) when (IsGone(failure))
            {
                throw Unreachable(failure);
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        replicas.Dispose();
    }

    /// <summary>The replica has gone since its last connection.</summary>
    private static bool IsGone(Exception failure) => failure is HttpRequestException
    {
        HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError,
    };

    private static RpcException Unreachable(Exception cause) => new(new(StatusCode.Unavailable, cause.Message, cause));

    /// <summary>A reverse proxy with no server behind it answers with an HTTP error and no gRPC status.</summary>
    private static HttpResponseMessage FromServer(HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        if (status is not (502 or 503 or 504) || response.Headers.Contains("grpc-status"))
        {
            return response;
        }

        response.Dispose();
        throw Unreachable(new HttpRequestException(
            HttpRequestError.ConnectionError, $"Its proxy answered with the HTTP status {status}."));
    }

    private async Task<HttpResponseMessage> SendToAsync(
        Replica replica, HttpRequestMessage request, CancellationToken cancellationToken)
    {
        request.Options.Set(Chosen, replica);
        request.RequestUri = new(replica.Address, request.RequestUri!.AbsolutePath);
        request.Headers.Host = dnsName;
        try
        {
            return FromServer(await base.SendAsync(request, cancellationToken).ConfigureAwait(false));
        }
        catch (Exception failure) when (Failures.IsStalled(failure) || Failures.IsUnansweredPing(failure))
        {
            replica.NoteFrozen();
            throw;
        }
    }

    private async ValueTask<Replica[]> ListAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await replicas.CurrentAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (SocketException failure)
        {
            throw Unreachable(failure);
        }
    }

    private async ValueTask<Replica> PickAsync(Replica[] candidates, CancellationToken cancellationToken)
    {
        var faults = Array.ConvertAll(candidates, replica => replica.FindFaultAsync());
        while (true)
        {
            // The pending ones first, so that none can succeed unseen between the two looks.
            var pending = Array.FindAll(faults, fault => !fault.IsCompleted);
            Replica[] ready = [.. candidates.Where((_, index) => faults[index] is { IsCompleted: true, Result: null })];
            if (ready is not [])
            {
                var sound = Array.FindAll(ready, replica => !replica.SeemsFrozen);
                var choices = sound is [] ? ready : sound;
                return choices[Interlocked.Increment(ref turn) % choices.Length];
            }

            if (pending is [])
            {
                throw Unreachable(faults[0].Result!);
            }

            await Task.WhenAny(pending).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }
}
