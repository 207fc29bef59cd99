using Assortment.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace Assortment.Client.Transport;

/// <summary>Opens channels that suit large stores, long and silent solves, and replicas that come and go.</summary>
internal static class Channels
{
    public static GrpcChannel Open(Target target, AssortmentClientOptions options)
    {
        var first = target.Addresses[0];
        var http = new SocketsHttpHandler
        {
            SslOptions = Credentials.Tls(options, target.UsesTls),
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = Replica.ConnectTimeout,

            // Pings tell a dead server from one that is still searching.
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };
        return GrpcChannel.ForAddress(first, new GrpcChannelOptions
        {
            HttpHandler = new Balancer(target.Replicas(), target.IsDnsName ? Connections.Authority(first) : null, http),
            DisposeHttpClient = true,
            ServiceConfig = Policies(),

            // An answer is about as large as its request, which the server limits.
            MaxReceiveMessageSize = null,

            // By default a request over 1 MiB is never retried. Its bytes take less room than its caller's objects.
            MaxRetryBufferPerCallSize = null,
            MaxRetryBufferSize = null,
        });
    }

    private static ServiceConfig Policies()
    {
        // No call changes anything on the server, so each is safe to repeat. gRPC also retries any failure that comes
        // with a pushback, after that pause. A wrong address is reported within a second.
        var retries = new RetryPolicy
        {
            MaxAttempts = 5,
            InitialBackoff = TimeSpan.FromMilliseconds(50),
            BackoffMultiplier = 2,
            MaxBackoff = TimeSpan.FromMilliseconds(400),

            // When a connection is retired, as by nginx every 1,000 calls, .NET repeats a request on a new one. Under
            // a retry policy gRPC leaves the message out of that repeat, and the server answers Internal.
            RetryableStatusCodes = { StatusCode.Unavailable, StatusCode.Internal },
        };
        var sweep = new MethodName { Service = AssortmentService.Descriptor.FullName, Method = "Sweep" };
        return new ServiceConfig
        {
            MethodConfigs =
            {
                new() { Names = { MethodName.Default }, RetryPolicy = retries },

                // A sweep resumes by itself.
                new() { Names = { sweep } },
            },
        };
    }
}
