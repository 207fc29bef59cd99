using System.Buffers;
using System.IO.Compression;
using Assortment.Server.Errors;
using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Assortment.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Uploads;

/// <summary>Receives, unpacks and parses a request, and reserves the memory for each step before it takes it.</summary>
internal sealed class UploadReader(ServerSettings settings, BulkThreads bulkThreads)
{
    /// <summary>For health and reflection, whose requests hold only a name.</summary>
    public const int MaxStandardBytes = 4096;

    /// <summary>Some thousands of SKUs, which take a millisecond or two to read.</summary>
    private const int MaxSmallBytes = 128 << 10;

    /// <summary>
    /// Serves stores of up to some 50,000 SKUs, since a new array that large brings on a full collection. The shared
    /// pool would keep even the largest uploads, and several for each core.
    /// </summary>
    private readonly ArrayPool<byte> buffers = ArrayPool<byte>.Create(maxArrayLength: 4 << 20, maxArraysPerBucket: 8);

    /// <summary>
    /// Goes on with a large call off the pool. A call without a reservation may send only a small request.
    /// </summary>
    public async ValueTask<IMessage> ReadAsync(
        MessageDescriptor type, HttpContext http, MemoryBudget.Reservation? memory, CancellationToken cancellationToken)
    {
        var upload = http.Features.GetRequiredFeature<Upload>();
        var limit = memory is null ? MaxStandardBytes : Math.Min(settings.MaxMessageBytes, Array.MaxLength);
        var (isCompressed, length) = await upload.ReadPrefixAsync(cancellationToken);
        if (length > limit)
        {
            throw TooLarge($"{length}", limit, memory);
        }

        memory?.Add(MemoryEstimate.Call + length);
        var buffer = buffers.Rent((int)length);
        try
        {
            var message = new ArraySegment<byte>(buffer, 0, (int)length);
            await upload.ReadMessageAsync(message, cancellationToken);
            if (memory is not null && (isCompressed || length > MaxSmallBytes))
            {
                await bulkThreads;
                cancellationToken.ThrowIfCancellationRequested();
            }

            message = isCompressed ? Unpack(message, http, limit, memory) : message;
            var parsedBytes = RequestCensus.Take(message, type, settings);
            memory?.Add(parsedBytes);
            return type.Parser.WithDiscardUnknownFields(true).ParseFrom(message.AsSpan());
        }
        catch (Exception failure) when (BrokenMessage.Caused(failure))
        {
            throw BrokenMessage.Content();
        }
        finally
        {
            buffers.Return(buffer);
        }
    }

    /// <summary>Goes over the bytes twice, since the first time tells how much room they need.</summary>
    private static byte[] Unpack(
        ArraySegment<byte> packed, HttpContext http, int limit, MemoryBudget.Reservation? memory)
    {
        var length = 0L;
        using (var trial = Unpacking(packed, http))
        {
            Span<byte> chunk = stackalloc byte[16 << 10];
            while (length <= limit && trial.Read(chunk) is > 0 and var count)
            {
                length += count;
            }
        }

        if (length > limit)
        {
            throw TooLarge($"over {limit} unpacked", limit, memory);
        }

        memory?.Add(length);
        var plain = new byte[length];
        using var unpacking = Unpacking(packed, http);
        unpacking.ReadExactly(plain);
        return plain;
    }

    private static Stream Unpacking(ArraySegment<byte> packed, HttpContext http)
    {
        var source = new MemoryStream(packed.Array!, packed.Offset, packed.Count);
        switch (http.Request.Headers.GrpcEncoding.ToString())
        {
            case "gzip":
                return new GZipStream(source, CompressionMode.Decompress);
            case "deflate":
                return new ZLibStream(source, CompressionMode.Decompress);
            case "" or "identity":
                throw BrokenMessage.Framing("The request is compressed, but its grpc-encoding does not say how.");
            default:
                http.Response.Headers.GrpcAcceptEncoding = "identity,gzip,deflate";
                throw BrokenMessage.Encoding("The request's grpc-encoding is neither gzip nor deflate.");
        }
    }

    private static RpcException TooLarge(string size, int limit, MemoryBudget.Reservation? memory)
    {
        var setting = memory is null ? null : nameof(ServerSettings.MaxMessageBytes);
        var source = setting is null ? "" : $" by {ServerSettings.Cite(setting)}";
        var message = $"The request has {size} bytes; at most {limit} are allowed{source}.";
        return new Refusal(StatusCode.ResourceExhausted, ErrorReasons.MessageTooLarge, message)
        {
            Setting = setting,
            PushbackMilliseconds = Refusal.NoRetry,
        }.ToException();
    }
}
