using System.Buffers;
using System.Globalization;
using Assortment.Server.Calls;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Server.Hosting;

/// <summary>
/// Refuses an oversized request from its length prefix. gRPC would refuse it too, but without the size, the limit, or
/// word that a retry is useless.
/// </summary>
internal sealed class MessageSizeLimit(RequestDelegate next, ServerSettings settings)
{
    /// <summary>A compression flag, then the length.</summary>
    private const int PrefixBytes = 5;

    private static readonly PathString ServicePath = $"/{AssortmentService.Descriptor.FullName}";

    public async Task InvokeAsync(HttpContext context)
    {
        if (context.Request.Path.StartsWithSegments(ServicePath, StringComparison.Ordinal))
        {
            var body = context.Request.BodyReader;
            var start = (await body.ReadAtLeastAsync(PrefixBytes, context.RequestAborted)).Buffer;
            var length = MessageLength(start);
            body.AdvanceTo(start.Start);
            if (length > settings.MaxMessageBytes)
            {
                Refuse(context.Response, length);
                return;
            }
        }

        await next(context);
    }

    private static uint MessageLength(ReadOnlySequence<byte> start)
    {
        var reader = new SequenceReader<byte>(start);
        return reader.TryRead(out _) && reader.TryReadBigEndian(out int length) ? (uint)length : 0;
    }

    private void Refuse(HttpResponse response, uint length)
    {
        response.ContentType = "application/grpc";
        response.Headers.GrpcStatus = StatusCode.ResourceExhausted.ToString("D");
        response.Headers.GrpcMessage = string.Create(
            CultureInfo.InvariantCulture,
            $"The request has {length} bytes; at most {settings.MaxMessageBytes} are allowed by " +
            $"{ServerSettings.Cite(nameof(settings.MaxMessageBytes))}.");
        response.Headers[Admission.PushbackTrailer] = "-1";
    }
}
