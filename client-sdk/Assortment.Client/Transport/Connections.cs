using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Assortment.Client.Transport;

/// <summary>Opens a bare connection to a server, directly or as a tunnel through a proxy.</summary>
internal static class Connections
{
    public static Task<Stream> OpenAsync(Uri server, Uri? proxy, CancellationToken cancellationToken) => proxy is null
        ? ConnectAsync(server, cancellationToken)
        : TunnelAsync(server, proxy, cancellationToken);

    /// <summary>The host in ASCII and the port, also where it is the scheme's default.</summary>
    public static string Authority(Uri server) =>
        $"{(server.HostNameType == UriHostNameType.IPv6 ? server.Host : server.IdnHost)}:{server.Port}";

    /// <summary>The proxy without its user and password.</summary>
    public static string NameOf(Uri proxy) => $"{proxy.Scheme}://{Authority(proxy)}";

    private static async Task<Stream> ConnectAsync(Uri server, CancellationToken cancellationToken)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(server.IdnHost, server.Port, cancellationToken).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>By itself .NET tunnels only https, and a proxy cannot forward cleartext HTTP/2 any other way.</summary>
    private static async Task<Stream> TunnelAsync(Uri server, Uri proxy, CancellationToken cancellationToken)
    {
        if (proxy.Scheme is not ("http" or "https"))
        {
            throw Failure(proxy, "is not an HTTP proxy. Name one, or add the server to no_proxy.");
        }

        using var http = new HttpMessageInvoker(new SocketsHttpHandler
        {
            Proxy = new WebProxy(proxy) { Credentials = HttpClient.DefaultProxy.Credentials },
            AllowAutoRedirect = false,
        });
        using var request = new HttpRequestMessage(HttpMethod.Connect, $"http://{Authority(server)}");
        request.Headers.Host = Authority(server);
        if (proxy.UserInfo is not "")
        {
            // Not every proxy asks before it refuses.
            var userAndPassword = proxy.UserInfo.Contains(':') ? proxy.UserInfo : $"{proxy.UserInfo}:";
            var login = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(userAndPassword));
            request.Headers.ProxyAuthorization = new("Basic", Convert.ToBase64String(login));
        }

        HttpResponseMessage response;
        try
        {
            response = await http.SendAsync(request, cancellationToken).ConfigureAwait(false);
        }
        catch (HttpRequestException failure)
        {
            throw Failure(proxy, $"failed: {failure.GetBaseException().Message}");
        }

        if (response.StatusCode == HttpStatusCode.OK)
        {
            return await response.Content.ReadAsStreamAsync(cancellationToken).ConfigureAwait(false);
        }

        response.Dispose();
        throw Failure(proxy, $"refused a tunnel to {Authority(server)} with the status {(int)response.StatusCode}.");
    }

    private static HttpRequestException Failure(Uri proxy, string what) =>
        new(HttpRequestError.ProxyTunnelError, $"The proxy {NameOf(proxy)} {what}");
}
