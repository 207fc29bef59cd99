using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Configuration;

namespace Assortment.Service.Tests.Security;

public sealed class StartUpGuardTests : IDisposable
{
    private const string Keys = "--Assortment:ApiKeys=0123456789abcdef";
    private const string Endpoint = "--Kestrel:Endpoints:Main";

    private readonly TestAuthority authority = new();

    public static TheoryData<string, string> Exposed => new()
    {
        { "--urls=http://0.0.0.0:1", "--urls" },
        { "--urls=http://[::]:1", "--urls" },
        { "--urls=http://*:1", "--urls" },
        { "--urls=http://+:1", "--urls" },
        { "--urls=http://assortment.example:1", "--urls" },
        { "--urls=http://localhost.example:1", "--urls" },
        { "--urls=http://127.0.0.1.example:1", "--urls" },
        { "--urls=http://192.0.2.1:1", "--urls" },
        { "--urls=http://127.0.0.1:1;http://*:2", "--urls" },
        { "--urls=https://*:1", "--urls" },
        { "--http_ports=1", "HTTP_PORTS" },
        { "--https_ports=1", "HTTPS_PORTS" },
        { $"{Endpoint}:Url=http://*:1", "Kestrel:Endpoints:Main" },
        { $"{Endpoint}:Url=http://*:1 --urls=http://127.0.0.1:2", "Kestrel:Endpoints:Main" },
        { $"{Endpoint}:Url=http://127.0.0.1:1 --urls=http://*:2 --preferHostingUrls=true", "--urls" },
    };

    [Theory]
    [MemberData(nameof(Exposed))]
    public async Task An_address_beyond_loopback_needs_keys_or_the_opt_out(string arguments, string source)
    {
        string[] args = [.. arguments.Split(' '), .. authority.ServerArguments()];

        var refusal = await RefusedAsync(args);
        await using var keyed = await new ConfiguredServer([.. args, Keys]).StartAsync();
        await using var open = await new ConfiguredServer([.. args, "--Assortment:AllowUnauthenticated=true"])
            .StartAsync();

        Assert.Contains(source, refusal);
        Assert.Contains("Assortment:ApiKeys", refusal);
        Assert.Contains(keyed.Asked, asked => !IPAddress.IsLoopback(((IPEndPoint)asked).Address));
        Assert.Contains("is open to anyone", open.Log);
    }

    [Theory]
    [InlineData("--urls=", "127.0.0.1:50051")]
    [InlineData("--urls=;", "127.0.0.1:50051")]
    [InlineData("--urls=http://localhost:1", "127.0.0.1:1 [::1]:1")]
    [InlineData("--urls=http://127.0.0.2:1;http://[::1]:2", "127.0.0.2:1 [::1]:2")]
    [InlineData("--urls=http://unix:/run/assortment.sock", "/run/assortment.sock")]
    [InlineData("--urls=http://127.0.0.1:1 --http_ports=2 --https_ports=3", "127.0.0.1:1")]
    [InlineData($"{Endpoint}:Url=http://127.0.0.1:1 --urls=http://*:2 --http_ports=3", "127.0.0.1:1")]
    [InlineData($"{Endpoint}:Url=http://*:1 --urls=http://127.0.0.1:2 --preferHostingUrls=true", "127.0.0.1:2")]
    public async Task Loopback_needs_no_set_up(string arguments, string expected)
    {
        await using var server = await new ConfiguredServer(arguments.Split(' ')).StartAsync();

        Assert.Equal(expected, string.Join(' ', server.Asked));
    }

    [Theory]
    [InlineData("--urls=https://*:1;http://*:2")]
    [InlineData($"{Endpoint}:Url=https://*:1 {Endpoint}:ClientCertificateMode=AllowCertificate")]
    [InlineData($"{Endpoint}:Url=https://*:1 {Endpoint}:ClientCertificateMode=DelayCertificate")]
    [InlineData($"{Endpoint}:Url=https://*:1 {Endpoint}:Sni:lax:ClientCertificateMode=NoCertificate")]
    [InlineData("--urls=https://*:1 --Kestrel:EndpointDefaults:Sni:*:ClientCertificateMode=AllowCertificate")]
    public async Task Client_certificates_count_only_where_they_are_required(string arguments) => Assert.Contains(
        "reaches beyond loopback",
        await RefusedAsync(
        [
            .. arguments.Split(' '), .. authority.ServerArguments(),
            $"--Assortment:ClientCaPath={authority.CertificatePath}",
        ]));

    [Fact]
    public async Task Client_certificates_count_only_with_an_authority() => Assert.Contains(
        "reaches beyond loopback",
        await RefusedAsync([$"{Endpoint}:Url=https://*:1", $"{Endpoint}:ClientCertificateMode=RequireCertificate"]));

    [Fact]
    public async Task An_authority_that_can_protect_nothing_is_refused()
    {
        using var intermediate = new TestAuthority(authority);
        static Task<string> Using(string path) => RefusedAsync([Keys, $"--Assortment:ClientCaPath={path}"]);

        Assert.Contains("takes an https address", await Using(authority.CertificatePath));
        Assert.Contains("cannot be read", await Using("missing.pem"));
        Assert.Contains("no root certificate", await Using(authority.Write("text")));
        Assert.Contains("no root certificate", await Using(intermediate.CertificatePath));
    }

    [Fact]
    public async Task A_server_certificate_that_cannot_be_read_is_named() => Assert.Contains(
        "A certificate in Kestrel's settings",
        await RefusedAsync([$"--Kestrel:Certificates:Default:Path={authority.Write("text")}"]));

    [Fact]
    public async Task A_reload_of_the_settings_opens_no_port()
    {
        static string Settings(string url) => $$"""{ "Kestrel": { "Endpoints": { "Main": { "Url": "{{url}}" } } } }""";
        var file = authority.Write(Settings("http://127.0.0.1:1"));
        await using var server = await new ConfiguredServer("--settings", file).StartAsync();

        await File.WriteAllTextAsync(file, Settings("http://*:2"));
        ((IConfigurationRoot)server.Builder.Configuration).Reload();

        Assert.Equal("http://*:2", server.Builder.Configuration["Kestrel:Endpoints:Main:Url"]);
        using var client = new AssortmentClient(server.Address());
        await client.SolveAsync(Stores.Small());
        Assert.Equal("127.0.0.1:1", string.Join(' ', server.Asked));
    }

    [Theory]
    [InlineData(false, "Kestrel__Endpoints__Main__Url", "http://0.0.0.0:")]
    [InlineData(true, "ASPNETCORE_URLS", "http://0.0.0.0:")]
    [InlineData(true, "ASPNETCORE_HTTP_PORTS", "")]
    public async Task Both_programs_refuse_in_one_line(bool isCli, string variable, string prefix)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only there does a loopback listener block a wildcard one.");

        // The port is taken, so that even a broken guard could not listen.
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var port = ((IPEndPoint)taken.LocalEndpoint).Port;
        var environment = new Dictionary<string, string> { [variable] = $"{prefix}{port}" };
        using var server = isCli ? ServerProcess.Cli(["serve"], environment) : new([], environment);

        var (code, errors) = await server.ExitAsync();

        Assert.Equal(1, code);
        Assert.Matches("^The server cannot start. .* reaches beyond loopback.*$", errors);
    }

    public void Dispose() => authority.Dispose();

    private static async Task<string> RefusedAsync(string[] args)
    {
        await using var server = new ConfiguredServer(args);
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => server.StartAsync());
        Assert.Empty(server.Asked);
        return refusal.Message;
    }
}
