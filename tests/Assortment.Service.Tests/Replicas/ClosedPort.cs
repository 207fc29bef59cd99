using System.Net;
using System.Net.Sockets;

namespace Assortment.Service.Tests.Replicas;

/// <summary>A loopback port that refuses connections, and that nobody else gets until it is disposed.</summary>
internal sealed class ClosedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly Socket filler = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ClosedPort()
    {
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Address = $"http://{socket.LocalEndPoint}";
    }

    public string Address { get; }

    /// <summary>Ignores connections, as a firewall would. Linux does so when the backlog is full.</summary>
    public void FallSilent()
    {
        socket.Listen(backlog: 0);
        filler.Connect(socket.LocalEndPoint!);
    }

    public void Dispose()
    {
        filler.Dispose();
        socket.Dispose();
    }
}
