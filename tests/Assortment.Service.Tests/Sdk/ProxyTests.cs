using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Assortment.Client.Transport;
using Assortment.Service.Tests.Replicas;

namespace Assortment.Service.Tests.Sdk;

/// <summary>
/// The names under <c>.test</c> are known to the mock proxy alone. These tests change the proxy settings of the
/// process, but only for such names, which no other test uses.
/// </summary>
public sealed class ProxyTests : IDisposable
{
    private readonly IWebProxy original = HttpClient.DefaultProxy;

    public void Dispose()
    {
        HttpClient.DefaultProxy = original;
        Environment.SetEnvironmentVariable("no_proxy", null);
        Environment.SetEnvironmentVariable("NO_PROXY", null);
    }

    [Theory]
    [InlineData("http")]
    [InlineData("dns+http")]
    public async Task Cleartext_calls_share_one_tunnel_and_leave_the_name_to_the_proxy(string scheme)
    {
        await using var server = await TestServer.StartAsync();
        using var proxy = new MockProxy();
        Use(proxy.Address);
        using var client = new AssortmentClient(Named(server.Address, "solver", scheme));

        var response = await client.SolveAsync(Stores.Small()).Soon();
        var points = await client.SweepAsync(Stores.Grid(Stores.Small(), 2)).AllSoon();

        Assert.Equal((SolveStatus.Optimal, 8), (response.Summary.Status, points.Count));
        Assert.Equal([Tunnel(server.Address, "solver")], proxy.Requests);
    }

    [Fact]
    public async Task Calls_take_turns_among_direct_and_tunnelled_replicas_and_pass_a_dead_one()
    {
        ScriptedSolve far = new((_, _, _) => Task.CompletedTask), near = new((_, _, _) => Task.CompletedTask);
        await using var farServer = await ScriptedServer.StartAsync(far);
        await using var nearServer = await ScriptedServer.StartAsync(near);
        using var dead = new ClosedPort();
        using var proxy = new MockProxy();
        Use(proxy.Address);
        using var client = new AssortmentClient(
            [Named(dead.Address, "dead"), Named(farServer.Urls.Single(), "far"), nearServer.Urls.Single()]);

        await CallAllAsync().Soon();

        Assert.Equal(
            [Tunnel(dead.Address, "dead"), Tunnel(farServer.Urls.Single(), "far")], proxy.Requests.Distinct().Order());

        async Task CallAllAsync()
        {
            while (far.Attempts.IsEmpty || near.Attempts.IsEmpty || proxy.Requests.Distinct().Count() < 2)
            {
                await client.SolveAsync(Stores.Small());
            }
        }
    }

    [Fact]
    public async Task Mutual_TLS_runs_through_the_tunnel_and_the_name_is_still_checked()
    {
        using var authority = new TestAuthority();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = SelfSigned("solver.test", key);
        var certificatePath = authority.Write(certificate.ExportCertificatePem());
        await using var server = await new ConfiguredServer(
            "--urls=https://127.0.0.1:1",
            $"--Kestrel:Certificates:Default:Path={certificatePath}",
            $"--Kestrel:Certificates:Default:KeyPath={authority.Write(key.ExportPkcs8PrivateKeyPem())}",
            $"--Assortment:ClientCaPath={authority.CertificatePath}").StartAsync();
        using var proxy = new MockProxy();
        Use(proxy.Address);
        var options = new AssortmentClientOptions
        {
            CaCertificates = { X509CertificateLoader.LoadCertificateFromFile(certificatePath) },
            ClientCertificate = authority.Issue(TestAuthority.ClientUsage).Certificate,
        };
        using var client = new AssortmentClient(Named(server.Address(), "solver", "https"), options);
        using var misled = new AssortmentClient(Named(server.Address(), "other", "https"), options);

        var response = await client.SolveAsync(Stores.Small()).Soon();
        var failure = await misled.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);

        Assert.Equal(SolveStatus.Optimal, response.Summary.Status);
        Assert.Equal(Tunnel(server.Address(), "solver"), proxy.Requests.First());
        Assert.StartsWith("The TLS handshake failed", failure.Message);
    }

    [Theory]
    [InlineData("http", true, "refused a tunnel to solver.test:1 with the status 407.")]
    [InlineData("http", false, "failed: ")]
    [InlineData("socks5", true, "is not an HTTP proxy.")]
    public async Task A_failing_proxy_is_named_without_its_password(string scheme, bool isThere, string cause)
    {
        using var proxy = new MockProxy { Login = "me:other" };
        using var absent = new ClosedPort();
        var authority = new Uri(isThere ? proxy.Address : absent.Address).Authority;
        Use($"{scheme}://me:s3cret@{authority}");
        using var client = new AssortmentClient("http://solver.test:1");

        var failure = await client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);

        Assert.StartsWith($"The server cannot be reached: The proxy {scheme}://{authority} {cause}", failure.Message);
        Assert.DoesNotContain("s3cret", failure.ToString());
    }

    [Fact]
    public async Task A_silent_proxy_is_named_too()
    {
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();
        Use($"http://me:s3cret@{proxy.LocalEndpoint}");
        using var client = new AssortmentClient("http://solver.test:1");

        var failure = await client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.Unavailable);

        Assert.Contains($"The proxy http://{proxy.LocalEndpoint} made no tunnel within", failure.Message);
    }

    [Fact]
    public async Task A_user_without_a_password_has_an_empty_one()
    {
        await using var server = await TestServer.StartAsync();
        using var proxy = new MockProxy { Login = "token:" };
        Use(proxy.Address.Replace("//", "//token@"));
        using var client = new AssortmentClient(Named(server.Address, "solver"));

        Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small()).Soon()).Summary.Status);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    public void No_proxy_in_upper_case_holds_where_the_lower_is_unset_or_empty(string? lower)
    {
        Use("http://127.0.0.1:1");
        Environment.SetEnvironmentVariable("no_proxy", lower);
        Environment.SetEnvironmentVariable("NO_PROXY", "shop.test");

        Assert.Null(ProxySettings.ProxyFor(new("http://solver.shop.test:1")));
    }

    [Theory]
    [InlineData("*", "solver.shop.test", true)]
    [InlineData("a.test, SHOP.test", "solver.shop.test", true)]
    [InlineData(".shop.test", "shop.test", true)]
    [InlineData("*.shop.test", "solver.shop.test", true)]
    [InlineData("shop.test:50051", "shop.test", true)]
    [InlineData("192.0.2.0/24", "192.0.2.7", true)]
    [InlineData("192.0.2.7:50051", "192.0.2.7", true)]
    [InlineData("2001:db8::7", "[2001:db8::7]", true)]
    [InlineData("[2001:db8::7]:50051", "[2001:db8::7]", true)]
    [InlineData("2001:db8::/32", "[2001:db8::7]", true)]
    [InlineData("", "shop.test", false)]
    [InlineData("shop.test", "workshop.test", false)]
    [InlineData("shop.test:443", "shop.test", false)]
    [InlineData("192.0.2.0/30,2.7,2001:db8::/32", "192.0.2.7", false)]
    public void No_proxy_exempts_names_domains_ports_and_networks(string noProxy, string host, bool isDirect)
    {
        var server = new Uri($"http://{host}:50051");
        HttpClient.DefaultProxy = new ProxyFor(uri => uri == server, new("http://127.0.0.1:1"));
        Environment.SetEnvironmentVariable("no_proxy", noProxy);

        Assert.Equal(isDirect, ProxySettings.ProxyFor(server) is null);
    }

    [Theory]
    [InlineData("http_proxy", true)]
    [InlineData("ALL_PROXY", true)]
    [InlineData("http_proxy https_proxy all_proxy", false)]
    public async Task The_tool_reads_the_variables_and_reaches_its_embedded_server_directly(string names, bool isRemote)
    {
        await using var server = await TestServer.StartAsync();
        using var proxy = new MockProxy { Login = "me:p@ss" };
        var variables = names.Split(' ').ToDictionary(name => name, _ => proxy.Address.Replace("//", "//me:p%40ss@"));
        string[] solve = ["solve", Path.Combine(Repository.Root, "examples", "shampoo.csv"), "--store", "A-large"];

        using var tool =
            ServerProcess.Cli(isRemote ? [.. solve, "--server", Named(server.Address, "solver")] : solve, variables);

        var (code, errors) = await tool.ExitAsync();
        Assert.True(code == 0, errors);
        Assert.Equal(isRemote ? [Tunnel(server.Address, "solver")] : [], proxy.Requests.ToArray());
    }

    private static void Use(string proxy) =>
        HttpClient.DefaultProxy = new ProxyFor(uri => uri.Host.EndsWith(".test", StringComparison.Ordinal), new(proxy));

    private static string Named(string address, string name, string scheme = "http") =>
        $"{scheme}://{name}.test:{new Uri(address).Port}";

    private static string Tunnel(string address, string name) =>
        $"CONNECT {name}.test:{new Uri(address).Port} HTTP/1.1";

    private static X509Certificate2 SelfSigned(string name, ECDsa key) =>
        new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

    private sealed class ProxyFor(Func<Uri, bool> applies, Uri proxy) : IWebProxy
    {
        public ICredentials? Credentials { get; set; }

        public Uri? GetProxy(Uri destination) => applies(destination) ? proxy : null;

        public bool IsBypassed(Uri host) => !applies(host);
    }
}
