using System.Net;

namespace Assortment.Client.Transport;

/// <summary>A client's addresses, checked.</summary>
/// <param name="Addresses">All http or all https.</param>
/// <param name="IsDnsName">The one address stands for all the records of its name.</param>
internal sealed record Target(Uri[] Addresses, bool IsDnsName)
{
    private const string DnsPrefix = "dns+";

    private static readonly TimeSpan DnsRefresh = TimeSpan.FromSeconds(15);

    public bool UsesTls => Addresses[0].Scheme == Uri.UriSchemeHttps;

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

        return IsDns(first)
            ? new([new(first.AbsoluteUri[DnsPrefix.Length..])], IsDnsName: true)
            : new(uris, IsDnsName: false);
    }

    /// <summary>A name behind a proxy is the proxy's to resolve, and so counts as one replica.</summary>
    public ReplicaList Replicas() => IsDnsName && ProxySettings.ProxyFor(Addresses[0]) is null
        ? new(LookUpAsync, proxyFor: _ => null, DnsRefresh)
        : new(() => Task.FromResult(Addresses), ProxySettings.ProxyFor, TimeSpan.MaxValue);

    private async Task<Uri[]> LookUpAsync()
    {
        var records = await Dns.GetHostAddressesAsync(Addresses[0].IdnHost).ConfigureAwait(false);
        return [.. records.Select(record => new UriBuilder(Addresses[0]) { Host = record.ToString() }.Uri)];
    }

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
}
