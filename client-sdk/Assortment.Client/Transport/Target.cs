using Grpc.Net.Client.Balancer;

namespace Assortment.Client.Transport;

/// <summary>A client's addresses in gRPC's terms. A channel takes its resolver from a service provider.</summary>
/// <param name="Uri">Its scheme picks the resolver.</param>
/// <param name="Resolver">Lists the replicas; null for a single server.</param>
/// <param name="UsesTls">The addresses are https.</param>
/// <param name="IsLoopback">They are all on this machine.</param>
internal sealed record Target(Uri Uri, ResolverFactory? Resolver, bool UsesTls, bool IsLoopback) : IServiceProvider
{
    private const string DnsPrefix = "dns+";

    /// <summary>gRPC asks no more often than this. Without a timer it would never find a new replica.</summary>
    private static readonly TimeSpan DnsRefresh = TimeSpan.FromSeconds(15);

    public static Target Parse(IEnumerable<string> addresses)
    {
        ArgumentNullException.ThrowIfNull(addresses);
        Uri[] uris = [.. addresses.Select(ParseOne).Distinct()];
        if (uris is not [var first, ..])
        {
            throw new ArgumentException("There is no server address.", nameof(addresses));
        }

        if (uris.Length > 1 && uris.Any(uri => uri.Scheme != first.Scheme || IsDns(uri)))
        {
            throw new ArgumentException("Several addresses must be all http or all https.", nameof(addresses));
        }

        BalancerAddress[] replicas = [.. uris.Select(uri => new BalancerAddress(uri.IdnHost, Port(uri)))];
        var single = new Target(first, Resolver: null, IsHttps(first), uris.All(uri => uri.IsLoopback));
        if (IsDns(first))
        {
            var name = new Uri($"dns:///{first.Host}:{Port(first)}");
            return single with { Uri = name, Resolver = new DnsResolverFactory(DnsRefresh) };
        }

        return uris.Length > 1
            ? single with { Uri = new("static:///replicas"), Resolver = new StaticResolverFactory(_ => replicas) }
            : single;
    }

    public object? GetService(Type serviceType) =>
        serviceType == typeof(IEnumerable<ResolverFactory>) && Resolver is not null ? new[] { Resolver } : null;

    private static Uri ParseOne(string address)
    {
        ArgumentNullException.ThrowIfNull(address);
        if (address.Contains('@'))
        {
            // Not quoted, since what stands before the @ may be a secret.
            throw new ArgumentException("A server address cannot hold a user or a key.", nameof(address));
        }

        return Uri.TryCreate(address, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https" or $"{DnsPrefix}http" or $"{DnsPrefix}https", Host: not "" }
            ? uri
            : throw new ArgumentException(
                $"'{address}' is not a server address such as http://localhost:50051. "
                + $"For all the replicas behind a name, write {DnsPrefix}http://NAME:PORT.",
                nameof(address));
    }

    private static bool IsDns(Uri uri) => uri.Scheme.StartsWith(DnsPrefix, StringComparison.Ordinal);

    private static bool IsHttps(Uri uri) => uri.Scheme.EndsWith(Uri.UriSchemeHttps, StringComparison.Ordinal);

    private static int Port(Uri uri) => uri.Port >= 0 ? uri.Port : IsHttps(uri) ? 443 : 80;
}
