using Grpc.Net.Client;

namespace Assortment.Client.Transport;

/// <summary>Opens channels that suit large stores and long, silent solves.</summary>
internal static class Channels
{
    public static GrpcChannel Open(string address)
    {
        ArgumentNullException.ThrowIfNull(address);
        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new ArgumentException(
                $"'{address}' is not a server address such as http://localhost:50051.", nameof(address));
        }

        return GrpcChannel.ForAddress(uri, new GrpcChannelOptions
        {
            // An answer is about as large as its request, which the server limits.
            MaxReceiveMessageSize = null,

            // By default it grows to two minutes, and every call meanwhile fails although the server is back.
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(200),
            MaxReconnectBackoff = TimeSpan.FromSeconds(3),
            DisposeHttpClient = true,
            HttpHandler = new SocketsHttpHandler
            {
                EnableMultipleHttp2Connections = true,
                ConnectTimeout = TimeSpan.FromSeconds(20),

                // A proxy from the environment cannot reach this machine's loopback.
                UseProxy = !uri.IsLoopback,

                // Pings tell a dead server from one that is still searching.
                KeepAlivePingDelay = TimeSpan.FromSeconds(30),
                KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            },
        });
    }
}
