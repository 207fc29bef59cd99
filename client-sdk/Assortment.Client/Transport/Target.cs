using Grpc.Net.Client.Balancer;

namespace Assortment.Client.Transport;

/// <summary>A client's addresses in gRPC's terms. A channel takes its parts from a service provider.</summary>
/// <param name="Uri">Its scheme picks the resolver.</param>
/// <param name="Resolver">Lists the replicas; null for a single server.</param>
/// <param name="UsesTls">The addresses are https.</param>
internal sealed record Target(Uri Uri, ResolverFactory? Resolver, bool UsesTls) : IServiceProvider
{
    private const string DnsPrefix = "dns+";

    /// <summary>gRPC asks no more often than this. Without a timer it would never find a new replica.</summary>
    private static readonly TimeSpan DnsRefresh = TimeSpan.FromSeconds(15);

    /// <summary>One from the environment. It cannot reach this machine, and gRPC cannot balance past it.</summary>
    public bool UsesProxy { get; } = Resolver is null && !Uri.IsLoopback
        && !HttpClient.DefaultProxy.IsBypassed(Uri) && HttpClient.DefaultProxy.GetProxy(Uri) is not null;

    public LoadBalancerFactory Balancing { get; } =
        new ImpatientBalancing(Resolver is null ? new PickFirstBalancerFactory() : new RoundRobinBalancerFactory());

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

        if (IsDns(first))
        {
            return new(new($"dns:///{first.Host}:{Port(first)}"), new DnsResolverFactory(DnsRefresh), IsHttps(first));
        }

        BalancerAddress[] replicas = [.. uris.Select(uri => new BalancerAddress(uri.IdnHost, uri.Port))];
        return uris.Length > 1
            ? new(new("static:///replicas"), new StaticResolverFactory(_ => replicas), IsHttps(first))
            : new(first, Resolver: null, IsHttps(first));
    }

    public object? GetService(Type serviceType) =>
        serviceType == typeof(IEnumerable<LoadBalancerFactory>) ? new[] { Balancing }
        : serviceType == typeof(IEnumerable<ResolverFactory>) && Resolver is not null ? new[] { Resolver }
        : null;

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
