using System.Net.Http.Headers;
using Assortment.Service.Tests.Replicas;
using Google.Protobuf;

namespace Assortment.Service.Tests.Validation;

/// <summary>Past 4 KB of headers, nginx answers 502 and takes the replica to be down.</summary>
public sealed class TrailerTests
{
    /// <summary>What HTTP/2 adds to the size of each header.</summary>
    private const int BytesPerHeader = 32;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_kind_of_error_stays_under_3700_bytes_and_good_requests_go_on(bool behindNginx)
    {
        var settings = TestServer.Defaults with { MaxMessageBytes = 3_000_000, MemoryBudgetMegabytes = 30 };
        await using var first = await TestServer.StartAsync(settings);
        await using var second = await TestServer.StartAsync(settings);
        using var nginx = behindNginx ? await Nginx.StartAsync(first.Address, second.Address) : null;
        var address = nginx?.Address ?? first.Address;
        async Task ExpectAsync(StatusCode status, byte[] frame, string encoding = "gzip", string? type = null)
        {
            using var body = new ByteArrayContent(frame);
            body.Headers.ContentType = type is null ? null : new MediaTypeHeaderValue(type);
            var sent = await RawCalls.HeadersAsync($"{address}/{RawCalls.Solve}", body, ("grpc-encoding", encoding));
            Assert.Equal(status.ToString("D"), sent.GetValueOrDefault("grpc-status"));
            Assert.InRange(sent.Sum(header => header.Key.Length + header.Value.Length + BytesPerHeader), 0, 3699);
        }

        foreach (var character in (string[])["x", "%", "\n", "ş", "茶", "\U0001F9F4"])
        {
            var id = string.Concat(Enumerable.Repeat(character, 100));
            await ExpectAsync(StatusCode.InvalidArgument, Frame(BadSkus(id, 30)));
            await ExpectAsync(StatusCode.InvalidArgument, Frame(BadSkus(id + id + id, 1000)));
            await ExpectAsync(StatusCode.InvalidArgument, Frame(BadRules(id)));
            await ExpectAsync(StatusCode.InvalidArgument, Frame(BadSelector(id)));
        }

        await ExpectAsync(StatusCode.InvalidArgument, Frame(new("", Stores.Plausible("over the budget", 80_000))));
        await ExpectAsync(StatusCode.InvalidArgument, RawCalls.Frame([0xFF]));
        await ExpectAsync(StatusCode.ResourceExhausted, RawCalls.Frame(new byte[3_000_001]));
        await ExpectAsync(StatusCode.Unimplemented, RawCalls.Frame([0], isCompressed: true), new string('%', 5000));
        await ExpectAsync(StatusCode.Internal, RawCalls.Frame([]), type: $"text/{new string('%', 5000)}");
        await ExpectAsync(StatusCode.Internal, RawCalls.Frame([]), type: $"text/{new string('x', 5000)}");
        using var client = new AssortmentClient(address);
        Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Stores.Small())).Summary.Status);
    }

    [Fact]
    public async Task What_does_not_fit_is_counted_in_fields_that_need_no_parsing()
    {
        await using var server = await TestServer.StartAsync();

        var refusal = await server.Client.SolveAsync(BadSkus("çay", 30)).RefusedAsync();

        var first = refusal.Violations[0];
        Assert.Equal((ErrorReasons.InvalidRequest, 30), (refusal.Reason, refusal.ViolationCount));
        Assert.InRange(refusal.Violations.Count, 10, 29);
        Assert.Equal("must be 0 or from 1e-30 to 1e15, but is -1", first.Problem);
        Assert.Equal(new("store.categories[0].skus[0].units", $"{first.Problem} (SKU 'çay0')"), first);
    }

    private static byte[] Frame(Store store) => RawCalls.Frame(new SolveRequest { Store = store }.ToByteArray());

    private static Store BadSkus(string id, int count) =>
        new("", new Category("c", Enumerable.Range(0, count).Select(index => new Sku($"{id}{index}", -1, 1))));

    /// <summary>Each violation quotes two ids.</summary>
    private static Store BadRules(string id) => Stores.WithRules(
    [
        .. Enumerable.Range(0, 30).Select(index =>
            new Rule { Id = $"{id}{index}", Dependency = new() { SkuId = id, RequiredSkuId = id } }),
    ]);

    /// <summary>Its one violation quotes three: the rule, the attribute and the value.</summary>
    private static Store BadSelector(string id) =>
        Stores.WithRules(new Rule { Id = id, AllOrNone = new() { Skus = new() { Attributes = { [id] = id } } } });
}
