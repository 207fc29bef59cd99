using System.Buffers;
using System.Globalization;
using Assortment.Server.Errors;
using Assortment.Server.Scheduling;
using Assortment.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Uploads;

/// <summary>
/// Decides from a request's length prefix how it is read. gRPC would refuse an oversized one too, but without the
/// size, the limit, or word that a retry is useless.
/// </summary>
internal sealed class UploadLimits(RequestDelegate next, ServerSettings settings, BulkThreads bulkThreads)
{
    /// <summary>A compression flag, then the length.</summary>
    public const int PrefixBytes = 5;

    /// <summary>Some thousands of SKUs, which take a millisecond or two to read.</summary>
    private const int MaxSmallBytes = 128 << 10;

    private static readonly PathString ServicePath = $"/{AssortmentService.Descriptor.FullName}";

    public static Status TooLarge(string size, ServerSettings settings) => new(
        StatusCode.ResourceExhausted,
        $"The request has {size} bytes; at most {settings.MaxMessageBytes} are allowed by " +
        $"{ServerSettings.Cite(nameof(settings.MaxMessageBytes))}.");

    public async Task InvokeAsync(HttpContext context)
    {
        var body = context.Request.BodyReader;
        var (isCompressed, length) = (false, 0u);

        // Routing ignores case too.
        if (context.Request.Path.StartsWithSegments(ServicePath, StringComparison.OrdinalIgnoreCase))
        {
            var start = (await body.ReadAtLeastAsync(PrefixBytes, context.RequestAborted)).Buffer;
            (isCompressed, length) = ReadPrefix(start);
            body.AdvanceTo(start.Start);
        }

        if (length > settings.MaxMessageBytes)
        {
            context.Response.Refuse(TooLarge(length.ToString(CultureInfo.InvariantCulture), settings));
            return;
        }

        context.Features.Set<IRequestBodyPipeFeature>(isCompressed || length > MaxSmallBytes
            ? new BulkUploadReader(context, length, isCompressed, settings, bulkThreads)
            : new UploadReader(body));
        await next(context);
    }

    private static (bool IsCompressed, uint Length) ReadPrefix(ReadOnlySequence<byte> start)
    {
        var reader = new SequenceReader<byte>(start);
        return reader.TryRead(out var flag) && reader.TryReadBigEndian(out int length)
            ? (flag != 0, (uint)length)
            : default;
    }
}
