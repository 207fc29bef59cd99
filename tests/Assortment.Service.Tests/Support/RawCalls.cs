using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Net;
using Google.Protobuf;

namespace Assortment.Service.Tests.Support;

/// <summary>Calls in plain HTTP/2, for requests that no gRPC client would send.</summary>
internal static class RawCalls
{
    public const string Solve = "assortment.v1.AssortmentService/Solve";

    public static byte[] Frame(byte[] message, bool isCompressed = false)
    {
        byte[] frame = [isCompressed ? (byte)1 : (byte)0, 0, 0, 0, 0, .. message];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Length);
        return frame;
    }

    public static byte[] Gzip(byte[] message)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(message);
        }

        return packed.ToArray();
    }

    /// <summary>The content as a field within fields, whose numbers are given from the outside in.</summary>
    public static byte[] Nested(byte[] content, params int[] path) => path.Reverse().Aggregate(content, Field);

    public static byte[] Repeated(byte[] part, int count) =>
        [.. Enumerable.Repeat(part, count).SelectMany(bytes => bytes)];

    /// <summary>Sends one message to <c>Solve</c>.</summary>
    public static async Task<(StatusCode Status, string Message)> SolveAsync(
        string address, byte[] message, bool isCompressed = false, string route = Solve)
    {
        using var body = new ByteArrayContent(Frame(isCompressed ? Gzip(message) : message, isCompressed));
        return await PostAsync($"{address}/{route}", body, ("grpc-encoding", "gzip"));
    }

    /// <summary>Any answer but a refusal before the first response counts as OK.</summary>
    public static async Task<(StatusCode Status, string Message)> PostAsync(
        string url, HttpContent body, params (string Name, string Value)[] headers)
    {
        var answer = await HeadersAsync(url, body, headers);
        var status = int.Parse(answer.GetValueOrDefault("grpc-status", "0"), CultureInfo.InvariantCulture);
        return ((StatusCode)status, Uri.UnescapeDataString(answer.GetValueOrDefault("grpc-message", "")));
    }

    /// <summary>The response's headers, as they were sent.</summary>
    public static async Task<Dictionary<string, string>> HeadersAsync(
        string url, HttpContent body, params (string Name, string Value)[] headers)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = body,
        };
        body.Headers.ContentType ??= new("application/grpc");
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await http.SendAsync(request).Soon();
        return response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .Select(header => (header.Key.ToLowerInvariant(), header.Value.ToString()))
            .Append((":status", response.StatusCode.ToString("D")))
            .ToDictionary();
    }

    private static byte[] Field(byte[] content, int number)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes))
        {
            output.WriteTag(number, WireFormat.WireType.LengthDelimited);
            output.WriteBytes(ByteString.CopyFrom(content));
        }

        return bytes.ToArray();
    }
}
