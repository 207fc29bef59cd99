using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using Assortment.Server.Scheduling;
using Google.Protobuf;
using Grpc.Core;

namespace Assortment.Server.Uploads;

/// <summary>
/// Holds a large or compressed request back until it is whole and within the limits, and then hands it over on a bulk
/// thread. gRPC has nothing more to wait for, so it parses the request and starts the handler on that thread.
/// </summary>
internal sealed class BulkUploadReader(
    HttpContext context, uint length, bool isCompressed, ServerSettings settings, BulkThreads threads)
    : UploadReader(context.Request.BodyReader)
{
    private readonly long frameBytes = UploadLimits.PrefixBytes + length;

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        var upload = await base.ReadAsync(cancellationToken);
        while (!upload.IsCompleted && !upload.IsCanceled && upload.Buffer.Length <= frameBytes)
        {
            AdvanceTo(upload.Buffer.Start, upload.Buffer.End);
            upload = await base.ReadAsync(cancellationToken);
        }

        // gRPC reports an upload that is cut short.
        if (upload.Buffer.Length < frameBytes)
        {
            return upload;
        }

        await threads;
        try
        {
            Check(upload.Buffer.Slice(UploadLimits.PrefixBytes, length));
            return upload;
        }
        catch
        {
            AdvanceTo(upload.Buffer.End);
            throw;
        }
    }

    private void Check(ReadOnlySequence<byte> message)
    {
        if (context.RequestAborted.IsCancellationRequested)
        {
            throw new RpcException(Status.DefaultCancelled);
        }

        var size = (int)message.Length;
        var bytes = ArrayPool<byte>.Shared.Rent(size);
        try
        {
            message.CopyTo(bytes);
            using var sent = new MemoryStream(bytes, 0, size, writable: false, publiclyVisible: true);
            using var plain = isCompressed ? Unpack(sent) : sent;
            if (plain is not null)
            {
                using var input = new CodedInputStream(plain.GetBuffer(), 0, (int)plain.Length);
                new RequestCensus(input, settings).Take();
            }
        }
        catch (Exception failure) when (failure is InvalidProtocolBufferException or InvalidDataException)
        {
            throw new RpcException(new(StatusCode.InvalidArgument, "The request is not a valid protobuf message."));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(bytes);
        }
    }

    /// <summary>Null for any other encoding than gRPC's two, which it refuses by itself.</summary>
    private MemoryStream? Unpack(Stream sent)
    {
        using Stream? unpacking = context.Request.Headers.GrpcEncoding.ToString() switch
        {
            "gzip" => new GZipStream(sent, CompressionMode.Decompress),
            "deflate" => new ZLibStream(sent, CompressionMode.Decompress),
            _ => null,
        };
        if (unpacking is null)
        {
            return null;
        }

        var (plain, chunk) = (new MemoryStream(), new byte[16 << 10]);
        while (unpacking.Read(chunk) is > 0 and var count)
        {
            if (plain.Length + count > settings.MaxMessageBytes)
            {
                throw new RpcException(UploadLimits.TooLarge($"over {settings.MaxMessageBytes} unpacked", settings));
            }

            plain.Write(chunk, 0, count);
        }

        return plain;
    }
}
