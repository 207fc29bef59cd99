using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Assortment.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Cli.Tests.Connecting;

/// <summary>Serves <c>localhost</c> over TLS, and answers a survey only for its key or its client.</summary>
internal sealed class GuardedServer : AssortmentService.AssortmentServiceBase
{
    public const string Key = "the-right-key-0123456789";

    public static X509Certificate2 Own { get; } = SelfSigned("localhost");

    public static X509Certificate2 Client { get; } = SelfSigned("client");

    public static async Task<WebApplication> StartAsync(ClientCertificateMode certificateMode)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, endpoint =>
            endpoint.UseHttps(new HttpsConnectionAdapterOptions
            {
                ServerCertificate = Own,
                ClientCertificateMode = certificateMode,
                ClientCertificateValidation = (certificate, _, _) => certificate.Thumbprint == Client.Thumbprint,
            })));
        builder.Services.AddSingleton(new GuardedServer()).AddGrpc();
        var app = builder.Build();
        app.MapGrpcService<GuardedServer>();
        await app.StartAsync();
        return app;
    }

    public override Task<EstimateSubstitutionRatioResponse> EstimateSubstitutionRatio(
        EstimateSubstitutionRatioRequest request, ServerCallContext context) =>
        context.RequestHeaders.GetValue("authorization") == $"Bearer {Key}"
        || context.GetHttpContext().Connection.ClientCertificate is not null
            ? Task.FromResult(new EstimateSubstitutionRatioResponse { SubstitutionRatio = 0.5 })
            : throw new RpcException(new(StatusCode.Unauthenticated, "Who are you?"));

    private static X509Certificate2 SelfSigned(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(
            certificate.Export(X509ContentType.Pkcs12), password: null, X509KeyStorageFlags.Exportable);
    }
}
