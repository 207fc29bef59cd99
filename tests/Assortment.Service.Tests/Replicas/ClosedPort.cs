using System.Net;
using System.Net.Sockets;

namespace Assortment.Service.Tests.Replicas;

/// <summary>A loopback port that refuses connections, and that nobody else gets until it is disposed.</summary>
internal sealed class ClosedPort : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);

    public ClosedPort()
    {
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Address = $"http://{socket.LocalEndPoint}";
    }

    public string Address { get; }

    public void Dispose() => socket.Dispose();
}
