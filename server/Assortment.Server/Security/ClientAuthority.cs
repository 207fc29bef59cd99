using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Assortment.Server.Security;

/// <summary>
/// The authorities whose certificates let a client in. Kestrel alone would trust the machine's roots, and so anyone
/// who can buy a certificate.
/// </summary>
internal sealed class ClientAuthority
{
    private const string Setting = $"{ServerSettings.Section}:{nameof(AccessSettings.ClientCaPath)}";
    private const string ClientAuthenticationUsage = "1.3.6.1.5.5.7.3.2";

    private readonly X509Certificate2Collection certificates = [];

    public ClientAuthority(string path)
    {
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InvalidOperationException($"{Setting}, '{path}', cannot be read.", failure);
        }

        if (!certificates.Any(certificate => certificate.Subject == certificate.Issuer))
        {
            throw new InvalidOperationException($"{Setting}, '{path}', holds no root certificate in PEM form.");
        }
    }

    public void Require(HttpsConnectionAdapterOptions https)
    {
        https.ClientCertificateMode = ClientCertificateMode.RequireCertificate;
        https.ClientCertificateValidation = Accept;
        https.OnAuthenticate = (_, tls) =>
        {
            // A resumed session comes without the client's intermediate certificates.
            tls.AllowTlsResume = false;
            tls.CertificateChainPolicy = Policy();
        };
    }

    /// <summary>Throws in place of returning false, so that the log of the failed handshake has its cause.</summary>
    private static bool Accept(X509Certificate2 certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.None)
        {
            var faults = string.Join(", ", chain?.ChainStatus.Select(each => each.Status) ?? []);
            throw new AuthenticationException($"The client's certificate is not valid under {Setting}: {faults}.");
        }

        return true;
    }

    private X509ChainPolicy Policy()
    {
        // A stranger's certificate must not make the server fetch the addresses in it.
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
            ApplicationPolicy = { new Oid(ClientAuthenticationUsage) },
        };
        policy.CustomTrustStore.AddRange(certificates);
        return policy;
    }
}
