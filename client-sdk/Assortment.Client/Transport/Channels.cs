using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace Assortment.Client.Transport;

/// <summary>Opens channels that suit large stores and long, silent solves.</summary>
internal static class Channels
{
    public static GrpcChannel Open(Target target, AssortmentClientOptions options) =>
        GrpcChannel.ForAddress(target.Uri, new GrpcChannelOptions
        {
            Credentials = target.UsesTls ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure,
            ServiceProvider = target,
            ServiceConfig = new()
            {
                LoadBalancingConfigs = { target.Resolver is null ? new PickFirstConfig() : new RoundRobinConfig() },
            },

            // An answer is about as large as its request, which the server limits.
            MaxReceiveMessageSize = null,

            // By default it grows to two minutes, and every call meanwhile fails although the server is back.
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(200),
            MaxReconnectBackoff = TimeSpan.FromSeconds(3),
            DisposeHttpClient = true,
            HttpHandler = new SocketsHttpHandler
            {
                SslOptions = Credentials.Tls(options, target.UsesTls),
                EnableMultipleHttp2Connections = true,
                ConnectTimeout = TimeSpan.FromSeconds(20),

                // A proxy from the environment cannot reach this machine's loopback.
                UseProxy = !target.IsLoopback,

                // Pings tell a dead server from one that is still searching.
                KeepAlivePingDelay = TimeSpan.FromSeconds(30),
                KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            },
        });
}
