using Assortment.Client.Transport;
using Assortment.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace Assortment.Client;

/// <summary>Calls an assortment server. It is safe to share between threads: make one and keep it.</summary>
/// <remarks>
/// A call throws <see cref="InvalidRequestException"/> for bad input, <see cref="OperationCanceledException"/> when its
/// token is cancelled, and <see cref="AssortmentException"/> for any other failure. A streaming call starts when it is
/// enumerated, and leaving the loop early cancels it.
/// </remarks>
public sealed partial class AssortmentClient : IDisposable
{
    private readonly AssortmentService.AssortmentServiceClient service;
    private readonly GrpcChannel? ownChannel;
    private readonly Metadata? headers;
    private readonly TimeSpan? timeout;

    /// <summary>A client for the server at <paramref name="address"/>. It connects on the first call.</summary>
    /// <param name="address">
    /// Such as <c>http://localhost:50051</c>. With <c>dns+http</c> or <c>dns+https</c> as its scheme, calls take turns
    /// among all the replicas behind the name.
    /// </param>
    /// <exception cref="ArgumentException">The address is no such URL.</exception>
    public AssortmentClient(string address)
        : this([address], new())
    {
    }

    /// <summary>A client for a server that asks for a key or a certificate, or has a private authority.</summary>
    /// <param name="address">Such as <c>https://localhost:50051</c>.</param>
    /// <param name="options">The key and the certificates.</param>
    /// <exception cref="ArgumentException">The address is no such URL, or the options do not suit it.</exception>
    public AssortmentClient(string address, AssortmentClientOptions options)
        : this([address], options)
    {
    }

    /// <summary>A client whose calls take turns among the replicas that it can reach.</summary>
    /// <param name="addresses">One or more URLs, all http or all https.</param>
    /// <param name="options">The key and the certificates; null for none.</param>
    /// <exception cref="ArgumentException">An address is no such URL, or the options do not suit it.</exception>
    public AssortmentClient(IEnumerable<string> addresses, AssortmentClientOptions? options = null)
    {
        options ??= new();
        headers = Credentials.Headers(options);
        ownChannel = Channels.Open(Target.Parse(addresses), options);
        service = new(ownChannel);
    }

    /// <summary>A client on a channel of your own, which stays yours to dispose.</summary>
    /// <param name="invoker">From <see cref="ChannelBase.CreateCallInvoker"/>, with any interceptors.</param>
    public AssortmentClient(CallInvoker invoker)
    {
        ArgumentNullException.ThrowIfNull(invoker);
        service = new(invoker);
    }

    private AssortmentClient(AssortmentClient original, TimeSpan timeout)
    {
        service = original.service;
        headers = original.headers;
        this.timeout = timeout;
    }

    /// <summary>
    /// A view of this client that gives each call a gRPC deadline. The server stops searching early enough for the best
    /// lists so far to arrive before it. The view shares this client's connections, and needs no disposing.
    /// </summary>
    /// <param name="timeout">From the start of a call to its deadline; above zero.</param>
    public AssortmentClient WithTimeout(TimeSpan timeout)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(timeout, TimeSpan.Zero);
        return new(this, timeout);
    }

    /// <summary>Closes the connections that this client opened.</summary>
    public void Dispose() => ownChannel?.Dispose();

    internal CallOptions NewCall(CancellationToken cancellationToken)
    {
        var now = DateTime.UtcNow;
        var deadline = timeout < DateTime.MaxValue - now ? now + timeout : null;
        return new(headers, deadline, cancellationToken);
    }
}
