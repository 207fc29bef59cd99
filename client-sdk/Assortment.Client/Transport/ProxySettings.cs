using System.Net;

namespace Assortment.Client.Transport;

/// <summary>
/// Which proxy leads to a server. .NET reads the variables and the system's settings, but of <c>no_proxy</c> it knows
/// only exact names and those with a leading dot.
/// </summary>
internal static class ProxySettings
{
    /// <summary>Null for a direct connection. A proxy's loopback is not ours, so that is always direct.</summary>
    public static Uri? ProxyFor(Uri server)
    {
        var noProxy = Variable("no_proxy") ?? Variable("NO_PROXY") ?? "";
        var proxies = HttpClient.DefaultProxy;
        if (server.IsLoopback || Exempts(noProxy, server) || proxies.IsBypassed(server))
        {
            return null;
        }

        // Some implementations answer "no proxy" with the server itself.
        var proxy = proxies.GetProxy(server);
        return proxy == server ? null : proxy;
    }

    /// <summary>An empty one counts as unset, as it does for curl.</summary>
    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] value ? value : null;

    private static bool Exempts(string noProxy, Uri server) =>
        noProxy.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).Any(entry => Matches(entry, server));

    private static bool Matches(string entry, Uri server)
    {
        if (entry == "*")
        {
            return true;
        }

        var port = $":{server.Port}";
        var host = entry.EndsWith(port, StringComparison.Ordinal) ? entry[..^port.Length] : entry;
        if (IPAddress.TryParse(server.IdnHost, out var address))
        {
            return IPNetwork.TryParse(host, out var network)
                ? network.Contains(address)
                : host == server.Host || entry == server.IdnHost;
        }

        var domain = host.TrimStart('*').Trim('.');
        return $".{server.IdnHost.TrimEnd('.')}".EndsWith($".{domain}", StringComparison.OrdinalIgnoreCase);
    }
}
