using System.Buffers.Binary;
using System.Net;
using System.Security.Cryptography;
using Assortment.Server.Security;
using Assortment.Server.Telemetry;
using Assortment.Server.Uploads;
using Assortment.V1;
using Google.Protobuf;

namespace Assortment.Server.Hosting;

/// <summary>
/// Pays for compiling a call's code and loading OR-Tools before the first caller comes. Both last for the process, so
/// the calls go to a private server with a key of its own, and leave no trace in logs or metrics.
/// </summary>
internal sealed class WarmUp : IHostedLifecycleService
{
    /// <summary>Runs after the endpoints have been judged, and before they open.</summary>
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        Instruments.IsMuted = true;
        try
        {
            await RunTrialsAsync(cancellationToken);
        }
        finally
        {
            Instruments.IsMuted = false;
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private static async Task RunTrialsAsync(CancellationToken cancellationToken)
    {
        var key = RandomNumberGenerator.GetHexString(32);
        var builder = HostBuilders.Embedded();
        builder.Services.AddSingleton(new AccessSettings { ApiKeys = new([key]) });
        await using var server = ServerApplication.Build(builder, new() { ShutdownGraceSeconds = 0 });
        await server.StartAsync(cancellationToken);
        try
        {
            await SolveTwiceAsync(server.Urls.First(), key, cancellationToken);
        }
        finally
        {
            await server.StopAsync(CancellationToken.None);
        }
    }

    private static async Task SolveTwiceAsync(string address, string key, CancellationToken cancellationToken)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new($"{address}/{AssortmentService.Descriptor.FullName}/"),
            DefaultRequestVersion = HttpVersion.Version20,
            DefaultVersionPolicy = HttpVersionPolicy.RequestVersionExact,
            DefaultRequestHeaders = { Authorization = new("Bearer", key) },
        };

        // Our own search; then GLOP and CP-SAT.
        await CallAsync(http, "Solve", new SolveRequest { Store = MadeUpStore() }, cancellationToken);
        var ruled = new StreamSolveRequest { Store = MadeUpStore(), Options = new() { Method = Method.CpSat } };
        var shelf = new Limit { Measure = Measure.Space, Max = 60 };
        ruled.Store.Categories[0].Rules.Add(new Rule { Id = "shelf", Limit = shelf });
        await CallAsync(http, "StreamSolve", ruled, cancellationToken);
    }

    private static Store MadeUpStore()
    {
        var skus = Enumerable.Range(1, 40)
            .Select(rank => new Sku($"{rank}", 100.0 / rank, 1 + rank * 7 % 11 / 3.0) { Space = 1 + rank % 5 });
        return new("", new Category("warm-up", skus))
        {
            Parameters = new() { KeepingCost = 3, SubstitutionRatio = 0.42, MinConservationRatio = 0.7 },
        };
    }

    private static async Task CallAsync(
        HttpClient http, string method, IMessage request, CancellationToken cancellationToken)
    {
        byte[] frame = [.. new byte[Upload.PrefixBytes], .. request.ToByteArray()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), request.CalculateSize());
        using var content = new ByteArrayContent(frame) { Headers = { ContentType = new("application/grpc") } };
        using var response = await http.PostAsync(method, content, cancellationToken);
        var headers = response.Headers.Concat(response.TrailingHeaders)
            .ToLookup(header => header.Key, header => header.Value.Single());
        if (!headers["grpc-status"].Contains("0"))
        {
            var cause = Uri.UnescapeDataString(string.Concat(headers["grpc-message"]));
            throw new InvalidOperationException($"A trial solve failed. {cause}");
        }
    }
}
