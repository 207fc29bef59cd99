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
    private readonly TimeSpan? timeout;

    /// <summary>A client for the server at <paramref name="address"/>. It connects on the first call.</summary>
    /// <param name="address">Such as <c>http://localhost:50051</c>.</param>
    /// <exception cref="ArgumentException">The address is not an http or https URL.</exception>
    public AssortmentClient(string address)
    {
        ownChannel = Channels.Open(address);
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

    private CallOptions NewCall(CancellationToken cancellationToken)
    {
        var now = DateTime.UtcNow;
        var deadline = timeout < DateTime.MaxValue - now ? now + timeout : null;
        return new(deadline: deadline, cancellationToken: cancellationToken);
    }
}
