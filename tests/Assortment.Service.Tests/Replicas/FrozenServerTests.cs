using System.Net;
using System.Net.Sockets;
using Assortment.Client.Transport;

namespace Assortment.Service.Tests.Replicas;

/// <summary>The system still takes connections for a frozen server, but nobody answers on them.</summary>
public sealed class FrozenServerTests
{
    /// <summary>One test for both, since each waits ten seconds.</summary>
    [Fact]
    public Task A_stalled_handshake_is_unavailable_and_its_replica_is_passed_over() =>
        Task.WhenAll(CallAloneAsync(), CallBesideAnotherAsync());

    /// <summary>Pins how .NET reports it, with quicker pings than the SDK's.</summary>
    [Fact]
    public async Task A_replica_that_answers_no_ping_seems_frozen()
    {
        using var frozen = new TcpListener(IPAddress.Loopback, 0);
        frozen.Start();
        var address = new Uri($"http://{frozen.LocalEndpoint}");
        var replicas = new Target([address], IsDnsName: false).Replicas();
        var second = TimeSpan.FromSeconds(1);
        var handler = new SocketsHttpHandler { KeepAlivePingDelay = second, KeepAlivePingTimeout = second };
        using var http = new HttpMessageInvoker(new Balancer(replicas, dnsName: null, handler));
        using var request = new HttpRequestMessage(HttpMethod.Post, address)
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
        };

        await Assert.ThrowsAsync<HttpRequestException>(() => http.SendAsync(request, default).Soon());

        Assert.True(Assert.Single(await replicas.CurrentAsync(default)).SeemsFrozen);
    }

    private static async Task CallAloneAsync()
    {
        using var frozen = new TcpListener(IPAddress.Loopback, 0);
        frozen.Start();
        using var client = new AssortmentClient($"https://{frozen.LocalEndpoint}");

        var failure = await client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);

        Assert.Equal("The TLS handshake did not end in time.", failure.Message);
    }

    private static async Task CallBesideAnotherAsync()
    {
        using var authority = new TestAuthority();
        await using var server =
            await new ConfiguredServer(["--urls=https://127.0.0.1:1", .. authority.ServerArguments()]).StartAsync();
        using var frozen = new TcpListener(IPAddress.Loopback, 0);
        frozen.Start();
        using var client = new AssortmentClient(
            [$"https://{frozen.LocalEndpoint}", server.Address("https")],
            new() { CaCertificates = { authority.Certificate } });
        var stalled = AcceptHandshakeAsync(frozen);

        await Wait.UntilAsync(async () =>
        {
            Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small())).Summary.Status);
            return stalled.IsCompleted;
        });

        (await stalled).Dispose();
        await client.SolveManyAsync(ScriptedSolve.Numbered(4)).AllSoon();
        Assert.False(frozen.Pending(), "The frozen replica was tried again.");
    }

    /// <summary>Passes over the connections that the client makes ahead of its calls and closes unused.</summary>
    private static async Task<Socket> AcceptHandshakeAsync(TcpListener listener)
    {
        while (true)
        {
            var socket = await listener.AcceptSocketAsync();
            if (await socket.ReceiveAsync(new byte[1]) > 0)
            {
                return socket;
            }

            socket.Dispose();
        }
    }
}
