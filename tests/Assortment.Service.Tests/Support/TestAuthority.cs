using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Assortment.Service.Tests.Support;

/// <summary>A certificate authority made for one test, with its files in a temporary folder.</summary>
internal sealed class TestAuthority : IDisposable
{
    public const string ServerUsage = "1.3.6.1.5.5.7.3.1";
    public const string ClientUsage = "1.3.6.1.5.5.7.3.2";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("assortment-");
    private readonly ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
    private readonly X500DistinguishedName name;

    /// <summary>All roots have one name, so that only their signatures tell them apart.</summary>
    public TestAuthority(TestAuthority? parent = null)
    {
        name = new(parent is null ? "CN=Test root" : "CN=Test intermediate");
        var request = new CertificateRequest(name, key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        Certificate = (parent ?? this).Sign(request, daysLeft: 2);
        CertificatePath = Write(Certificate.ExportCertificatePem());
    }

    public X509Certificate2 Certificate { get; }

    public string CertificatePath { get; }

    /// <summary>Kestrel's settings for a certificate that is valid on loopback.</summary>
    public string[] ServerArguments(string section = "Kestrel:Certificates:Default")
    {
        var (_, path, keyPath) = Issue(ServerUsage);
        return [$"--{section}:Path={path}", $"--{section}:KeyPath={keyPath}"];
    }

    public (X509Certificate2 Certificate, string Path, string KeyPath) Issue(string usage, int daysLeft = 1)
    {
        using var ownKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test", ownKey, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension([new Oid(usage)], critical: false));
        using var signed = Sign(request, daysLeft);
        using var withKey = signed.CopyWithPrivateKey(ownKey);

        // Windows cannot use a key for TLS until it has been through a PKCS #12 file.
        var usable = X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), null);
        return (usable, Write(signed.ExportCertificatePem()), Write(ownKey.ExportPkcs8PrivateKeyPem()));
    }

    public string Write(string text)
    {
        var path = Path.Combine(folder.FullName, Path.GetRandomFileName());
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose()
    {
        key.Dispose();
        Certificate.Dispose();
        folder.Delete(recursive: true);
    }

    private X509Certificate2 Sign(CertificateRequest request, int daysLeft) => request.Create(
        name,
        X509SignatureGenerator.CreateForECDsa(key),
        DateTimeOffset.UtcNow.AddDays(-3),
        DateTimeOffset.UtcNow.AddDays(daysLeft),
        RandomNumberGenerator.GetBytes(8));
}
