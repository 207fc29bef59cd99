using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Server.Kestrel;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Assortment.Server.Security;

/// <summary>
/// Stops the start if an endpoint beyond loopback would be open to anyone. It judges what Kestrel has made of each
/// address, since a host name, for one, means every interface; and it judges all before any is bound.
/// </summary>
internal sealed partial class EndpointGuard(AccessSettings access, ILogger<EndpointGuard> logger)
{
    private const string Prefix = $"{ServerSettings.Section}:";

    private bool anyRequiresCertificates;

    public void Apply(KestrelServerOptions kestrel, IConfiguration configuration)
    {
        if (access.ClientCaPath is { } path)
        {
            kestrel.ConfigureHttpsDefaults(new ClientAuthority(path).Require);
        }

        var loader = kestrel.Configure(configuration, reloadOnChange: false);
        foreach (var endpoint in configuration.GetSection(Endpoints.Section).GetChildren())
        {
            loader.Endpoint(
                endpoint.Key,
                endpoint.Key == Endpoints.HealthName ? KeepToHealth : each => Check(each, configuration));
        }

        try
        {
            loader.Load();
        }
        catch (CryptographicException failure)
        {
            throw new InvalidOperationException(
                "A certificate in Kestrel's settings cannot be read: check its Path, KeyPath and Password.", failure);
        }

        if (access.ClientCaPath is not null && !anyRequiresCertificates)
        {
            throw new InvalidOperationException(
                $"{Prefix}{nameof(access.ClientCaPath)} is set, but no address would require a client certificate. " +
                "That takes an https address.");
        }
    }

    private static void KeepToHealth(EndpointConfiguration endpoint)
    {
        endpoint.HttpsOptions.ClientCertificateMode = ClientCertificateMode.NoCertificate;
        endpoint.ListenOptions.Use(HealthOnlyConnection.Mark);
    }

    private static bool IsLocal(EndPoint address) =>
        address is UnixDomainSocketEndPoint || (address is IPEndPoint { Address: var ip } && IPAddress.IsLoopback(ip));

    /// <summary>A client chooses the host name that it asks for, and so the laxest entry.</summary>
    private static bool WaivesCertificates(IConfigurationSection hostNames) => hostNames.GetChildren().Any(host =>
        host.GetValue<ClientCertificateMode?>(nameof(ClientCertificateMode))
            is not (null or ClientCertificateMode.RequireCertificate));

    private void Check(EndpointConfiguration endpoint, IConfiguration configuration)
    {
        var requiresCertificates = RequiresCertificates(endpoint, configuration);
        anyRequiresCertificates |= requiresCertificates;
        if (requiresCertificates || IsLocal(endpoint.ListenOptions.EndPoint))
        {
            return;
        }

        var url = endpoint.ConfigSection[Endpoints.UrlKey];
        if (access.ApiKeys is not null)
        {
            if (!endpoint.IsHttps)
            {
                LogKeysInClear(url);
            }
        }
        else if (access.AllowUnauthenticated)
        {
            LogOpen(url);
        }
        else
        {
            throw new InvalidOperationException(
                $"{url} (from {Endpoints.SourceOf(endpoint.ConfigSection)}) reaches beyond loopback, and anyone " +
                $"could call it. Set {Prefix}{nameof(access.ApiKeys)}; or require client certificates there, with " +
                $"https and {Prefix}{nameof(access.ClientCaPath)}; or, on a network that you trust, set " +
                $"{Prefix}{nameof(access.AllowUnauthenticated)} to true.");
        }
    }

    private bool RequiresCertificates(EndpointConfiguration endpoint, IConfiguration configuration) =>
        access.ClientCaPath is not null
        && endpoint is { IsHttps: true, HttpsOptions.ClientCertificateMode: ClientCertificateMode.RequireCertificate }
        && !WaivesCertificates(endpoint.ConfigSection.GetSection("Sni"))
        && !WaivesCertificates(configuration.GetSection("EndpointDefaults:Sni"));

    [LoggerMessage(1, LogLevel.Warning, "{Url} has no TLS, so API keys and sales figures reach it unencrypted.")]
    private partial void LogKeysInClear(string? url);

    [LoggerMessage(2, LogLevel.Warning, "{Url} is open to anyone who can reach it.")]
    private partial void LogOpen(string? url);
}
