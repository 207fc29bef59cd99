using System.Net;
using System.Net.Sockets;

namespace Assortment.Service.Tests.Replicas;

/// <summary>The system still takes connections for a frozen server, but nobody answers the TLS handshake.</summary>
public sealed class StalledHandshakeTests
{
    /// <summary>One test for both, since each waits ten seconds.</summary>
    [Fact]
    public Task A_frozen_server_is_unavailable_and_a_frozen_replica_is_passed_over() =>
        Task.WhenAll(CallAloneAsync(), CallBesideAnotherAsync());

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
