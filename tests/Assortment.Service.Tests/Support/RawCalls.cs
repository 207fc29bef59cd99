using System.Buffers.Binary;
using System.Globalization;
using System.Net;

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

    /// <summary>Any answer but a refusal before the first response counts as OK.</summary>
    public static async Task<(StatusCode Status, string Message)> PostAsync(
        string url, HttpContent body, params (string Name, string Value)[] headers)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Content = body,
        };
        body.Headers.ContentType = new("application/grpc");
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await http.SendAsync(request).Soon();
        string? Header(string name) => response.Headers.TryGetValues(name, out var values) ? values.Single() : null;
        var status = int.Parse(Header("grpc-status") ?? "0", CultureInfo.InvariantCulture);
        return ((StatusCode)status, Uri.UnescapeDataString(Header("grpc-message") ?? ""));
    }
}
