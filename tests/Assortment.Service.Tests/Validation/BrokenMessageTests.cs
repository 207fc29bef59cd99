using Google.Protobuf;

namespace Assortment.Service.Tests.Validation;

public sealed class BrokenMessageTests
{
    private static readonly string[] Routes =
    [
        .. AssortmentService.Descriptor.Methods.Select(method => $"{method.Service.FullName}/{method.Name}"),
        "grpc.health.v1.Health/Check",
        "grpc.health.v1.Health/Watch",
    ];

    [Theory]
    [InlineData("00 00000002 0AC8", "", StatusCode.InvalidArgument)] // A length that is cut off.
    [InlineData("00 00000006 0AFFFFFFFF0F", "", StatusCode.InvalidArgument)] // A negative one.
    [InlineData("00 00000005 0A030A01FF", "", StatusCode.InvalidArgument)] // Text that is not UTF-8.
    [InlineData("00 00000001 00", "", StatusCode.InvalidArgument)] // Field 0.
    [InlineData("00 00000001 7F", "", StatusCode.InvalidArgument)] // Wire type 7.
    [InlineData("00 00000001 7B", "", StatusCode.InvalidArgument)] // A group without an end.
    [InlineData("00 00000001 7C", "", StatusCode.InvalidArgument)] // An end without a group.
    [InlineData("01 00000004 01020304", "gzip", StatusCode.InvalidArgument)]
    [InlineData("01 00000004 01020304", "deflate", StatusCode.InvalidArgument)]
    [InlineData("01 00000006 78BB00000001", "deflate", StatusCode.InvalidArgument)] // It asks for a dictionary.
    [InlineData("01 00000001 00", "brotli", StatusCode.Unimplemented)]
    [InlineData("01 00000001 00", "identity", StatusCode.Internal)]
    [InlineData("02 00000000", "gzip", StatusCode.Internal)]
    [InlineData("", "", StatusCode.Internal)]
    [InlineData("00 0000", "", StatusCode.Internal)]
    [InlineData("00 00000009 0A", "", StatusCode.Internal)]
    [InlineData("00 00000000 00 00000000", "", StatusCode.Internal)]
    [InlineData("00 FFFFFFFF", "", StatusCode.ResourceExhausted)]
    public async Task Every_call_gives_a_broken_request_its_status(string hex, string encoding, StatusCode expected)
    {
        await using var server = await TestServer.StartAsync();

        foreach (var route in Routes)
        {
            using var body = new ByteArrayContent(Convert.FromHexString(hex.Replace(" ", "")));
            var (status, _) = await RawCalls.PostAsync($"{server.Address}/{route}", body, ("grpc-encoding", encoding));
            Assert.Equal((route, expected), (route, status));
        }

        await server.IdleAsync();
    }

    [Fact]
    public async Task A_compressed_request_that_lacks_its_end_is_not_solved()
    {
        using var server = new ServerProcess([]);
        var packed = RawCalls.Gzip(new SolveRequest { Store = Stores.Small() }.ToByteArray());
        using var body = new ByteArrayContent(RawCalls.Frame(packed[..^8], isCompressed: true));

        var answer = await RawCalls.PostAsync(
            $"{await server.AddressAsync()}/{RawCalls.Solve}", body, ("grpc-encoding", "gzip"));

        Assert.Equal((StatusCode.InvalidArgument, "The request is not a valid protobuf message."), answer);
    }

    [Theory]
    [InlineData("00000000020AC8")]
    [InlineData("0200000000")]
    [InlineData("00FFFFFFFF")]
    public async Task So_does_reflection(string hex)
    {
        await using var server = await new ConfiguredServer().StartAsync();
        using var body = new ByteArrayContent(Convert.FromHexString(hex));

        var (status, _) = await RawCalls.PostAsync(
            $"{server.Address()}/grpc.reflection.v1.ServerReflection/ServerReflectionInfo", body);

        Assert.Equal(StatusCode.InvalidArgument, status);
    }

    [Theory]
    [InlineData("grpc.health.v1.Health/Check")]
    [InlineData("grpc.reflection.v1.ServerReflection/ServerReflectionInfo")]
    public async Task The_standard_services_unpack_only_a_small_request(string route)
    {
        await using var server = await new ConfiguredServer().StartAsync();

        var (status, _) = await RawCalls.SolveAsync(server.Address(), new byte[100_000], isCompressed: true, route);

        Assert.Equal(StatusCode.ResourceExhausted, status);
    }
}
