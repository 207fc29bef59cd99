using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>Turns a client's options into call headers and TLS settings.</summary>
internal static class Credentials
{
    public static Metadata? Headers(AssortmentClientOptions options) => options.ApiKey switch
    {
        null => null,
        [_, ..] key when key.All(character => character is > ' ' and <= '~') =>
            new() { { "authorization", $"Bearer {key}" } },
        _ => throw new ArgumentException("An API key is printable ASCII without spaces.", nameof(options)),
    };

    public static SslClientAuthenticationOptions Tls(AssortmentClientOptions options, bool usesTls)
    {
        // Whoever gives a certificate expects encryption.
        if (!usesTls && (options.CaCertificates.Count > 0 || options.ClientCertificate is not null))
        {
            throw new ArgumentException("Certificates need an https address.", nameof(options));
        }

        var tls = new SslClientAuthenticationOptions();
        if (options.CaCertificates.Count > 0)
        {
            // As with the system's authorities, revocation is not looked up, and the server's name is checked.
            tls.CertificateChainPolicy =
                new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            tls.CertificateChainPolicy.CustomTrustStore.AddRange(options.CaCertificates);
        }

        if (options.ClientCertificate is { } certificate)
        {
            tls.ClientCertificateContext = certificate.HasPrivateKey
                ? SslStreamCertificateContext.Create(certificate, options.ClientIntermediates, offline: true)
                : throw new ArgumentException("The client certificate has no private key.", nameof(options));
        }

        return tls;
    }
}
