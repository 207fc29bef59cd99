using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Assortment.Cli.Tests.Connecting;

public sealed class CredentialTests : ToolTest, IAsyncLifetime
{
    private static readonly string[] Answer = ["Substitution ratio s = 0.5", "Loyalty to the brand = 0"];

    private WebApplication server = null!;

    private int Port => new Uri(server.Urls.Single()).Port;

    private string Ask => $"estimate-substitution-ratio --ca-certificate {Quoted(PathOf("ca.pem"))}";

    private string AskLocalhost => $"{Ask} --server https://localhost:{Port}";

    public async ValueTask InitializeAsync()
    {
        server = await GuardedServer.StartAsync(ClientCertificateMode.AllowCertificate);
        var client = GuardedServer.Client;
        using var key = client.GetECDsaPrivateKey()!;
        var cipher = new PbeParameters(PbeEncryptionAlgorithm.Aes256Cbc, HashAlgorithmName.SHA256, 1000);
        Save("ca.pem", GuardedServer.Own.ExportCertificatePem());
        Save("client.crt", client.ExportCertificatePem());
        Save("client.key", key.ExportPkcs8PrivateKeyPem());
        Save("both.pem", $"{key.ExportPkcs8PrivateKeyPem()}\n{client.ExportCertificatePem()}");
        Save("locked.pem", $"{client.ExportCertificatePem()}\n{key.ExportEncryptedPkcs8PrivateKeyPem("open", cipher)}");
        await File.WriteAllBytesAsync(PathOf("locked.pfx"), client.Export(X509ContentType.Pkcs12, "open"));
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Dispose();
    }

    [Theory]
    [InlineData($"{GuardedServer.Key}\n", 0, "")]
    [InlineData("a-wrong-key-0123456789", 6, "Who are you?\n  The API key comes from the variable ASSORTMENT_API_KEY")]
    [InlineData("a spaced key-0123456789", 2, "ASSORTMENT_API_KEY must be printable ASCII without spaces.")]
    public async Task The_key_comes_from_the_environment_and_is_never_shown(string key, int code, string message)
    {
        var run = (await RunWithAsync("ASSORTMENT_API_KEY", key, AskLocalhost)).Exited(code);

        Assert.Contains(message, run.Error);
        Assert.DoesNotContain("0123456789", run.Output + run.Error);
    }

    [Theory]
    [InlineData("https", "client.crt", "client.key")]
    [InlineData("dns+https", "both.pem", null)]
    public async Task A_pem_certificate_is_presented(string scheme, string certificate, string? key)
    {
        var keyOption = key is null ? "" : $"--client-certificate-key {Quoted(PathOf(key))}";

        var run = await RunAsync($"{Ask} --server {scheme}://localhost:{Port} {Presenting(certificate)} {keyOption}");

        Assert.Equal(Answer, run.Succeeded().Lines);
    }

    [Theory]
    [InlineData("locked.pem")]
    [InlineData("locked.pfx")]
    public async Task An_encrypted_key_needs_the_password_from_the_environment(string certificate)
    {
        const string Variable = "ASSORTMENT_CERTIFICATE_PASSWORD";
        var command = $"{AskLocalhost} {Presenting(certificate)}";

        (await RunAsync(command)).Refused("--client-certificate is", Variable);
        Assert.Equal(Answer, (await RunWithAsync(Variable, "open", command)).Succeeded().Lines);
    }

    [Fact]
    public async Task Files_that_hold_the_wrong_thing_are_refused()
    {
        (await RunAsync($"{AskLocalhost} {Presenting("client.crt")}")).Refused("with its private key");
        (await RunAsync($"{AskLocalhost} {Presenting("client.key")}")).Refused("it must hold a certificate");
        Save("ca.pem", "no certificate");
        (await RunAsync(AskLocalhost)).Refused("it must hold certificates as PEM");
    }

    [Fact]
    public async Task A_server_of_another_name_or_authority_is_not_trusted()
    {
        var misnamed = await RunAsync($"{Ask} --server https://127.0.0.1:{Port}");
        Save("ca.pem", GuardedServer.Client.ExportCertificatePem());
        var unknown = await RunAsync(AskLocalhost);

        Assert.Matches("The TLS handshake failed: .*NameMismatch", misnamed.Exited(4).Error);
        Assert.Matches("The TLS handshake failed: .*UntrustedRoot", unknown.Exited(4).Error);
    }

    [Fact]
    public async Task A_server_that_hangs_up_on_a_certificate_or_on_plain_http_is_told_with_the_likely_causes()
    {
        using var key = GuardedServer.Own.GetECDsaPrivateKey()!;
        Save("stranger.pem", $"{GuardedServer.Own.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");

        var runs = await Task.WhenAll(
            RunAsync($"{AskLocalhost} {Presenting("stranger.pem")}"),
            RunAsync($"estimate-substitution-ratio --server http://localhost:{Port}"));

        Assert.Contains("without a client certificate that it trusts", runs[0].Exited(6).Error);
        Assert.Contains("It may need https", runs[1].Exited(4).Error);
    }

    [Fact]
    public async Task A_missing_certificate_exits_with_6()
    {
        await using var strict = await GuardedServer.StartAsync(ClientCertificateMode.RequireCertificate);

        var run = await RunAsync($"{Ask} --server https://localhost:{new Uri(strict.Urls.Single()).Port}");

        Assert.Contains("a certificate from --client-certificate", run.Exited(6).Error);
    }

    /// <summary>In a process of its own, since the environment is shared by all tests.</summary>
    private static async Task<Outcome> RunWithAsync(string variable, string value, string commandLine)
    {
        string[] args = [typeof(AssortmentTool).Assembly.Location, .. CommandLineParser.SplitCommandLine(commandLine)];
        using var tool = Process.Start(new ProcessStartInfo("dotnet", args)
        {
            Environment = { [variable] = value },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        await tool.WaitForExitAsync().WaitAsync(Patience);
        return new(tool.ExitCode, await output, await error);
    }

    private string Presenting(string certificate) => $"--client-certificate {Quoted(PathOf(certificate))}";
}
