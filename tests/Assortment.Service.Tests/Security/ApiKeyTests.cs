using Google.Protobuf;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;

namespace Assortment.Service.Tests.Security;

public sealed class ApiKeyTests
{
    private const string OldKey = "old-0123456789abcdef";
    private const string NewKey = "new-0123456789abcdef";
    private const string Keys = $"--Assortment:ApiKeys={OldKey}, {NewKey}";

    [Theory]
    [InlineData(Keys)]
    [InlineData($"--Assortment:ApiKeys:0={OldKey}", $"--Assortment:ApiKeys:1={NewKey}")]
    [InlineData(Keys, "--Assortment:AllowUnauthenticated=true")]
    public async Task Each_key_opens_the_server_and_nothing_else_does(params string[] args)
    {
        await using var server = await new ConfiguredServer(args).StartAsync();
        async Task SolveAsync(string? key)
        {
            using var client = new AssortmentClient(server.Address(), new AssortmentClientOptions { ApiKey = key });
            Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small())).Summary.Status);
        }

        await SolveAsync(OldKey);
        await SolveAsync(NewKey);
        foreach (var key in new[] { null, OldKey[..^1], OldKey + "0", OldKey.ToUpperInvariant(), $"{OldKey},{NewKey}" })
        {
            await SolveAsync(key).FailsWithAsync(StatusCode.Unauthenticated);
        }
    }

    [Theory]
    [InlineData($"bearer {OldKey}", StatusCode.OK)]
    [InlineData(OldKey, StatusCode.Unauthenticated)]
    [InlineData($"Basic {OldKey}", StatusCode.Unauthenticated)]
    [InlineData("Bearer", StatusCode.Unauthenticated)]
    public async Task The_scheme_is_bearer_in_any_case(string header, StatusCode expected)
    {
        await using var server = await new ConfiguredServer(Keys).StartAsync();
        var request = new SolveRequest { Store = Stores.Small() };
        using var body = new ByteArrayContent(RawCalls.Frame(request.ToByteArray()));

        var (status, _) =
            await RawCalls.PostAsync($"{server.Address()}/{RawCalls.Solve}", body, ("authorization", header));

        Assert.Equal(expected, status);
    }

    [Fact]
    public async Task Everything_but_health_is_refused_before_any_body_is_sent()
    {
        await using var server = await new ConfiguredServer(Keys).StartAsync();
        using var channel = Connect(server.Address());
        var bytes = Marshallers.Create(message => message, message => message);
        (string Service, string Method)[] calls =
        [
            .. AssortmentService.Descriptor.Methods.Select(method => (method.Service.FullName, method.Name)),
            ("grpc.reflection.v1.ServerReflection", "ServerReflectionInfo"),
            ("grpc.reflection.v1alpha.ServerReflection", "ServerReflectionInfo"),
            ("no.Such", "Call"),
        ];

        foreach (var (service, name) in calls)
        {
            // A stream that is never written to nor closed.
            var method = new Method<byte[], byte[]>(MethodType.DuplexStreaming, service, name, bytes, bytes);
            using var call = channel.CreateCallInvoker().AsyncDuplexStreamingCall(method, null, default);
            var refusal = await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.MoveNext().Soon());
            Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
        }

        await AssertServingAsync(channel, "");
    }

    [Fact]
    public async Task The_health_address_is_plain_and_serves_nothing_else_even_with_a_key()
    {
        using var authority = new TestAuthority();
        await using var server = await new ConfiguredServer(
        [
            "--urls=https://*:1", "--Assortment:HealthUrl=http://*:2", .. authority.ServerArguments(),
            $"--Assortment:ClientCaPath={authority.CertificatePath}",
        ]).StartAsync();
        var address = server.Address(port: 2);
        using var channel = Connect(address);
        using var client = new AssortmentClient(address, new AssortmentClientOptions { ApiKey = OldKey });

        await AssertServingAsync(channel, "");
        await AssertServingAsync(channel, "liveness");
        await client.SolveAsync(Stores.Small()).FailsWithAsync(StatusCode.PermissionDenied);
    }

    [Theory]
    [InlineData("", "holds no key")]
    [InlineData(" , ", "holds no key")]
    [InlineData("secret", "at least 16")]
    [InlineData($"{OldKey},secret", "at least 16")]
    [InlineData("secret with spaces in it", "no spaces")]
    [InlineData("secret-şifre-0123456789", "ASCII")]
    public void A_bad_key_stops_the_start_and_is_not_repeated(string keys, string expected)
    {
        var refusal =
            Assert.Throws<InvalidOperationException>(() => new ConfiguredServer($"--Assortment:ApiKeys={keys}"));

        Assert.Contains(expected, refusal.Message);
        Assert.DoesNotContain("secret", refusal.Message);
    }

    private static GrpcChannel Connect(string address) => GrpcChannel.ForAddress(
        address, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false }, DisposeHttpClient = true });

    private static async Task AssertServingAsync(GrpcChannel channel, string service) => Assert.Equal(
        HealthCheckResponse.Types.ServingStatus.Serving,
        (await new Health.HealthClient(channel).CheckAsync(new() { Service = service })).Status);
}
