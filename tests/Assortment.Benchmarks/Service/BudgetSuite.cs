using Assortment.Benchmarks.Harness;
using Assortment.TestKit;
using Assortment.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using BytesValue = Google.Protobuf.WellKnownTypes.BytesValue;

namespace Assortment.Benchmarks.Service;

/// <summary>The peak memory of a standalone server on costly requests that are within every other limit.</summary>
internal static class BudgetSuite
{
    private const double MostBytes = 1.5e9;

    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);
    private static readonly Method<byte[], byte[]> Solve =
        new(MethodType.Unary, AssortmentService.Descriptor.FullName, nameof(Solve), Bytes, Bytes);

    public static async Task RunAsync(Scorecard scorecard)
    {
        Load[] loads =
        [
            new("10,000 SKUs with a share for each of 950 brands, four at once", Shares(), Copies: 4),
            new("200,000 SKUs by `PaperMilp`", Request(Typical(200_000), Method.PaperMilp)),
            new("35,000 SKUs by `PaperMilp`, twice", Request(Typical(35_000), Method.PaperMilp), Copies: 2),
            new("14 million unknown groups, compressed", Flood([0x7B, 0x7C], 14_000_000), IsCompressed: true),
            new("20 million tags, compressed", Flood([0x42, 0], 20_000_000), IsCompressed: true),
            new("Six stores of a million SKUs", Request(Typical(1_000_000), Method.Auto), Copies: 6),
        ];
        foreach (var load in loads)
        {
            await MeasureAsync(scorecard, load.Name, [load]);
        }

        await MeasureAsync(scorecard, "All of these together", loads);
    }

    private static async Task MeasureAsync(Scorecard scorecard, string name, Load[] loads)
    {
        using var server = await ServerProcess.StartAsync(null, "--Assortment:MemoryBudgetMegabytes=1200");
        var statuses = await Task.WhenAll(
            loads.SelectMany(load => Enumerable.Repeat(load, load.Copies)).Select(load => SendAsync(server, load)));
        scorecard.Check(
            name,
            string.Join(", ", statuses.Order().CountBy(status => status).Select(same => $"{same.Value} {same.Key}")),
            Show.Megabytes(server.PeakBytes),
            $"under {Show.Megabytes(MostBytes)}",
            server.PeakBytes < MostBytes && statuses.All(status => status is "answered" or "refused"));
    }

    /// <summary>Sends the request again for as long as the server pushes back.</summary>
    private static async Task<string> SendAsync(ServerProcess server, Load load)
    {
        using var channel = GrpcChannel.ForAddress(server.Address, new() { MaxReceiveMessageSize = null });
        Metadata headers = load.IsCompressed ? new() { { "grpc-internal-encoding-request", "gzip" } } : [];
        while (true)
        {
            try
            {
                await channel.CreateCallInvoker().AsyncUnaryCall(Solve, null, new(headers), load.Request);
                return "answered";
            }
            catch (RpcException failure)
            {
                if (!int.TryParse(failure.Trailers.GetValue("grpc-retry-pushback-ms"), out var pause) || pause < 0)
                {
                    return failure.Status.Detail.Contains("MemoryBudgetMegabytes") ? "refused" : $"{failure.Status}";
                }

                await Task.Delay(pause);
            }
        }
    }

    private static Store Typical(int size) => Stores.Of([Families.Typical(size, seed: 1, isFloorBinding: true)]);

    private static byte[] Request(Store store, Method method) => new SolveRequest
    {
        Store = store,
        Options = new() { Method = method, TimeLimit = new() { Seconds = 3 } },
    }.ToByteArray();

    private static byte[] Shares()
    {
        var store = Typical(10_000);
        foreach (var (index, sku) in store.Categories[0].Skus.Index())
        {
            sku.Brand = $"brand{index % 950}";
        }

        store.Categories[0].Rules.Add(new Rule { Id = "fair", Limit = new() { MaxShare = 0.0013, PerBrand = true } });
        return Request(store, Method.Auto);
    }

    /// <summary>A store whose one SKU holds the two bytes so many times.</summary>
    private static byte[] Flood(byte[] pair, int count)
    {
        byte[] sku = [.. new Sku("a", 1, 5).ToByteArray(), .. Enumerable.Repeat(pair, count).SelectMany(two => two)];
        byte[] category = [.. new Category("c").ToByteArray(), .. Field(Category.SkusFieldNumber, sku)];
        return Field(SolveRequest.StoreFieldNumber, Field(Store.CategoriesFieldNumber, category));
    }

    /// <summary>A <see cref="BytesValue"/> is a field of that form, and its first byte is the tag.</summary>
    private static byte[] Field(int number, byte[] content)
    {
        var field = new BytesValue { Value = ByteString.CopyFrom(content) }.ToByteArray();
        field[0] = (byte)WireFormat.MakeTag(number, WireFormat.WireType.LengthDelimited);
        return field;
    }

    private sealed record Load(string Name, byte[] Request, int Copies = 1, bool IsCompressed = false);
}
