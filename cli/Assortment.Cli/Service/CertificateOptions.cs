using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Assortment.Cli.Options;
using Assortment.Client;

namespace Assortment.Cli.Service;

/// <summary>The options for TLS with a private authority, and for mutual TLS.</summary>
internal sealed class CertificateOptions(Command command)
{
    public const string AuthorityFlag = "--ca-certificate";
    public const string CertificateFlag = "--client-certificate";

    private const string KeyFlag = "--client-certificate-key";
    private const string PasswordVariable = "ASSORTMENT_CERTIFICATE_PASSWORD";

    private readonly Option<string> authorityOption = command.AddText(
        AuthorityFlag, "FILE", "The authorities that may vouch for an https server, as PEM. Default: the system's.");

    private readonly Option<string> certificateOption = command.AddText(
        CertificateFlag, "FILE", $"For mutual TLS, as PEM or PKCS #12. A password is read from {PasswordVariable}.");

    private readonly Option<string> keyOption = command.AddText(
        KeyFlag, "FILE", "The private key of a PEM certificate. Default: in the certificate's file.");

    private static string? Password =>
        Environment.GetEnvironmentVariable(PasswordVariable) is [_, ..] password ? password : null;

    public AssortmentClientOptions Read(ParseResult parsed, bool usesTls)
    {
        var (authority, certificate, key) =
            (parsed.GetValue(authorityOption), parsed.GetValue(certificateOption), parsed.GetValue(keyOption));
        if (key is not null && certificate is null)
        {
            throw new BadInputException($"{KeyFlag} needs {CertificateFlag}.");
        }

        if (!usesTls && (authority ?? certificate) is not null)
        {
            var flag = authority is null ? CertificateFlag : AuthorityFlag;
            throw new BadInputException($"{flag} needs an https --server.");
        }

        var options = new AssortmentClientOptions();
        if (authority is not null)
        {
            options.CaCertificates.AddRange(
                Load(AuthorityFlag, authority, "it must hold certificates as PEM", () => ReadPem(authority)));
        }

        if (certificate is not null)
        {
            var chain = Load(
                CertificateFlag,
                certificate,
                $"it must hold a certificate, with its private key there or in {KeyFlag}, and any password must be in "
                + PasswordVariable,
                () => ReadChain(certificate, key));
            options.ClientCertificate = chain[0];
            options.ClientIntermediates.AddRange(chain[1..]);
        }

        return options;
    }

    private static X509Certificate2[] Load(string flag, string path, string expected, Func<X509Certificate2[]> read)
    {
        try
        {
            return read() is [_, ..] certificates ? certificates : throw Numbers.Refusal(flag, path, expected);
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw Numbers.Refusal(flag, path, expected);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{flag} cannot be read: {e.Message}");
        }
    }

    private static X509Certificate2[] ReadPem(string path)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPemFile(path);
        return [.. certificates];
    }

    /// <summary>The certificate with its private key, then its intermediates; empty without a key.</summary>
    private static X509Certificate2[] ReadChain(string path, string? keyPath)
    {
        if (ReadPem(path) is not [_, .. var intermediates])
        {
            var bundle = X509CertificateLoader.LoadPkcs12CollectionFromFile(path, Password)
                .OrderBy(member => !member.HasPrivateKey)
                .ToArray();
            return bundle is [{ HasPrivateKey: true }, ..] ? bundle : [];
        }

        using var own = Password is { } password
            ? X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath)
            : X509Certificate2.CreateFromPemFile(path, keyPath);

        // Windows cannot use a key that exists only in memory, as one read from PEM does.
        return [X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null), .. intermediates];
    }
}
