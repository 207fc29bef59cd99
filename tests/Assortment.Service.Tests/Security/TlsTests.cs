using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Hosting;

namespace Assortment.Service.Tests.Security;

public sealed class TlsTests : IDisposable
{
    private const string Key = "key-0123456789abcdef";

    private readonly TestAuthority servers = new();
    private readonly TestAuthority clients = new();

    [Fact]
    public async Task TLS_works_for_a_client_that_trusts_the_authority()
    {
        await using var server =
            await new ConfiguredServer(["--urls=https://127.0.0.1:1", .. servers.ServerArguments()]).StartAsync();
        using var doubter = new AssortmentClient(server.Address("https"));

        await SolveAsync(server, null);
        await doubter.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);
    }

    [Theory]
    [InlineData("--urls=https://*:1", "Kestrel:Certificates:Default")]
    [InlineData("--Kestrel:Endpoints:Main:Url=https://*:1", "Kestrel:Endpoints:Main:Certificate")]
    [InlineData("--Kestrel:Endpoints:Main:Url=https://*:1", "Kestrel:Endpoints:Main:Sni:*:Certificate")]
    public async Task Mutual_TLS_admits_only_valid_client_certificates_of_the_authority(string address, string section)
    {
        await using var server = await new ConfiguredServer(
        [
            address, .. servers.ServerArguments(section), $"--Assortment:ClientCaPath={clients.CertificatePath}",
            "--Kestrel:EndpointDefaults:ClientCertificateMode=AllowCertificate",
        ]).StartAsync();
        using var intermediate = new TestAuthority(clients);
        X509Certificate2?[] unfit =
        [
            null,
            servers.Issue(TestAuthority.ClientUsage).Certificate,
            clients.Issue(TestAuthority.ServerUsage).Certificate,
            clients.Issue(TestAuthority.ClientUsage, daysLeft: -1).Certificate,
        ];

        await SolveAsync(server, clients.Issue(TestAuthority.ClientUsage).Certificate);
        await SolveAsync(server, intermediate.Issue(TestAuthority.ClientUsage).Certificate, intermediate.Certificate);
        await Task.WhenAll(unfit.Select(each => SolveAsync(server, each).FailsWithAsync(StatusCode.Unavailable)));
        string[] causes = ["sent no certificate", "PartialChain|NotSignatureValid", "NotValidForUsage", "NotTimeValid"];
        await Wait.UntilAsync(
            () => causes.All(cause => Regex.IsMatch(server.Log, $"A TLS handshake failed: .*({cause})")));
    }

    [Theory]
    [InlineData("GET / HTTP/1.1\r\n\r\n", 60, "(?!The client did not finish)")]
    [InlineData("", 0.05, "The client did not finish it in time")]
    public async Task A_handshake_that_is_none_or_never_comes_is_logged(string sent, double seconds, string cause)
    {
        await using var server = new ConfiguredServer(["--urls=https://127.0.0.1:1", .. servers.ServerArguments()]);
        server.Builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.ConfigureHttpsDefaults(https => https.HandshakeTimeout = TimeSpan.FromSeconds(seconds)));
        using var client = new TcpClient("127.0.0.1", new Uri((await server.StartAsync()).Address()).Port);

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(sent));

        await Wait.UntilAsync(() => Regex.IsMatch(server.Log, $"Information: A TLS handshake failed: {cause}"));
    }

    [Fact]
    public async Task The_CLI_serves_and_solves_over_mutual_TLS_with_a_key()
    {
        using var server = ServerProcess.Cli(
            ["serve", "--urls", "https://127.0.0.1:0", .. servers.ServerArguments()],
            new() { ["Assortment__ApiKeys"] = Key, ["Assortment__ClientCaPath"] = clients.CertificatePath });
        var (_, certificate, certificateKey) = clients.Issue(TestAuthority.ClientUsage);
        var sales = clients.Write("category,sku,units,unit_margin\nsoap,a,4,6\nsoap,b,12,2\n");
        string[] solve =
        [
            "solve", sales, "--format", "json", "--server", await server.AddressAsync(),
            "--ca-certificate", servers.CertificatePath,
        ];
        string[] proven = [.. solve, "--client-certificate", certificate, "--client-certificate-key", certificateKey];

        using var admitted = ServerProcess.Cli(proven, new() { ["ASSORTMENT_API_KEY"] = Key });
        using var wrongKey = ServerProcess.Cli(proven, new() { ["ASSORTMENT_API_KEY"] = $"{Key}0" });
        using var noCertificate = ServerProcess.Cli(solve, new() { ["ASSORTMENT_API_KEY"] = Key });

        var exits = await Task.WhenAll(admitted.ExitAsync(), wrongKey.ExitAsync(), noCertificate.ExitAsync());
        Assert.Equal([0, 6, 6], exits.Select(exit => exit.Code));
        Assert.Contains("SOLVE_STATUS_OPTIMAL", admitted.Output);
        Assert.DoesNotContain(Key, string.Concat(exits.Select(exit => exit.Errors)) + server.Output);
    }

    public void Dispose()
    {
        servers.Dispose();
        clients.Dispose();
    }

    private async Task SolveAsync(
        ConfiguredServer server, X509Certificate2? certificate, params X509Certificate2[] intermediates)
    {
        var options = new AssortmentClientOptions { ClientCertificate = certificate };
        options.CaCertificates.Add(servers.Certificate);
        options.ClientIntermediates.AddRange(intermediates);
        using var client = new AssortmentClient(server.Address("https"), options);
        Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small())).Summary.Status);
    }
}
