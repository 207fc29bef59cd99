using System.Security.Cryptography.X509Certificates;

namespace Assortment.Client;

/// <summary>
/// How a client proves who it is, and whom it trusts. It is read once, when the client is made. The certificates stay
/// yours to dispose, after the client.
/// </summary>
public sealed class AssortmentClientOptions
{
    // No record, whose ToString would print the key.

    /// <summary>Sent with each call as <c>authorization: Bearer</c>. Only an https address encrypts it.</summary>
    public string? ApiKey { get; set; }

    /// <summary>The private authorities that may vouch for the server. While it is empty, the system's do.</summary>
    public X509Certificate2Collection CaCertificates { get; } = [];

    /// <summary>For mutual TLS, with its private key.</summary>
    public X509Certificate2? ClientCertificate { get; set; }

    /// <summary>The authorities between <see cref="ClientCertificate"/> and the one that the server trusts.</summary>
    public X509Certificate2Collection ClientIntermediates { get; } = [];
}
