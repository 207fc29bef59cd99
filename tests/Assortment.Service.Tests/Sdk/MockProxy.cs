using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Assortment.Service.Tests.Sdk;

/// <summary>An HTTP proxy that grants only tunnels, and leads every name to the same port on loopback.</summary>
internal sealed class MockProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MockProxy()
    {
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}";
        _ = AcceptAsync();
    }

    public string Address { get; }

    /// <summary>The user and the password that it demands, with a colon between.</summary>
    public string? Login { get; init; }

    /// <summary>The first line of each request.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public void Dispose() => listener.Dispose();

    private static async Task<string[]> ReadHeadAsync(Stream caller)
    {
        var head = "";
        var next = new byte[1];
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            await caller.ReadExactlyAsync(next);
            head += (char)next[0];
        }

        return head.Split("\r\n");
    }

    private static ValueTask AnswerAsync(Stream caller, string head) =>
        caller.WriteAsync(Encoding.ASCII.GetBytes($"HTTP/1.1 {head}\r\n\r\n"));

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient accepted)
    {
        await using var caller = accepted.GetStream();
        var head = await ReadHeadAsync(caller);
        Requests.Enqueue(head[0]);
        if (Login is not null
            && !head.Contains($"Proxy-Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(Login))}"))
        {
            await AnswerAsync(caller, "407 Who are you\r\nConnection: close");
            return;
        }

        using var server = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        var port = new Uri($"http://{head[0].Split(' ')[1]}").Port;
        if (await Record.ExceptionAsync(() => server.ConnectAsync(IPAddress.Loopback, port)) is not null)
        {
            await AnswerAsync(caller, "502 Nobody there\r\nConnection: close");
            return;
        }

        accepted.NoDelay = true;
        await AnswerAsync(caller, "200 Connected");
        await Task.WhenAny(caller.CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(caller));
    }
}
