using System.Collections.Concurrent;
using Assortment.Server.Hosting;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Assortment.Service.Tests.Telemetry;

/// <summary>Takes OTLP on loopback, and reads it by the field numbers of OpenTelemetry's protos.</summary>
internal sealed class MockCollector(WebApplication app) : IAsyncDisposable
{
    public string Address => app.Urls.First();

    public ConcurrentQueue<(string Path, byte[] Body, string Tenant)> Exports { get; } = new();

    public IEnumerable<Span> Spans => Items("trace").Select(span => new Span(
        Text(span, 5), Hex(span, 1), Hex(span, 2), Hex(span, 4), Tags(span, 9)));

    /// <summary>Oldest first. The value is that of a gauge or a sum, or a histogram's count.</summary>
    public IEnumerable<(string Name, Dictionary<string, string> Tags, long Value)> Points =>
        from metric in Items("metrics")
        from kind in new[] { (Data: 5, Tags: 7, Value: 6), (Data: 7, Tags: 7, Value: 6), (Data: 9, Tags: 9, Value: 4) }
        from point in Nested(metric, kind.Data, 1)
        select (Text(metric, 1), Tags(point, kind.Tags), Fields(point, kind.Value).OfType<long>().FirstOrDefault());

    public static async Task<MockCollector> StartAsync(HttpProtocols protocols = HttpProtocols.Http2)
    {
        var builder = HostBuilders.Embedded();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.ConfigureEndpointDefaults(at => at.Protocols = protocols));
        var app = builder.Build();
        var collector = new MockCollector(app);
        app.Run(collector.ReceiveAsync);
        await app.StartAsync();
        return collector;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static IEnumerable<object> Fields(ByteString message, int number)
    {
        var input = message.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            object value = WireFormat.GetTagWireType(tag) switch
            {
                WireFormat.WireType.LengthDelimited => input.ReadBytes(),
                WireFormat.WireType.Fixed64 => input.ReadSFixed64(),
                WireFormat.WireType.Fixed32 => input.ReadSFixed32(),
                _ => input.ReadInt64(),
            };
            if (WireFormat.GetTagFieldNumber(tag) == number)
            {
                yield return value;
            }
        }
    }

    private static IEnumerable<ByteString> Nested(ByteString message, params int[] path) =>
        path is [var first, .. var rest]
            ? Fields(message, first).Cast<ByteString>().SelectMany(inner => Nested(inner, rest))
            : [message];

    private static string Text(ByteString message, int number) => Nested(message, number).Single().ToStringUtf8();

    private static string Hex(ByteString message, int number) =>
        Convert.ToHexStringLower((Nested(message, number).SingleOrDefault() ?? ByteString.Empty).Span);

    private static Dictionary<string, string> Tags(ByteString message, int number) =>
        Nested(message, number).ToDictionary(
            tag => Text(tag, 1),
            tag => Nested(tag, 2, 1).SingleOrDefault()?.ToStringUtf8()
                ?? $"{Fields(Nested(tag, 2).Single(), 3).SingleOrDefault()}");

    private IEnumerable<ByteString> Items(string signal) => Exports
        .Where(export => export.Path.Contains(signal, StringComparison.Ordinal))
        .SelectMany(export => Nested(ByteString.CopyFrom(export.Body), 1, 2, 2));

    private async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        var isGrpc = context.Request.ContentType == "application/grpc";
        var tenant = context.Request.Headers["tenant"].ToString();
        Exports.Enqueue((context.Request.Path, body.ToArray()[(isGrpc ? 5 : 0)..], tenant));
        if (isGrpc)
        {
            context.Response.ContentType = "application/grpc";
            await context.Response.Body.WriteAsync(RawCalls.Frame([]));
            context.Response.AppendTrailer("grpc-status", "0");
        }
    }

    public sealed record Span(string Name, string TraceId, string Id, string ParentId, Dictionary<string, string> Tags);
}
