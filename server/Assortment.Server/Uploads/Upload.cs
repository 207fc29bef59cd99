using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Uploads;

/// <summary>
/// The body of a call with one request. gRPC would buffer, unpack and parse it at any cost in memory, keep its unknown
/// fields, and call a broken one UNKNOWN. So gRPC is shown an empty message, and <see cref="UploadReader"/> reads this.
/// </summary>
internal sealed class Upload(PipeReader body) : IRequestBodyPipeFeature
{
    /// <summary>A compression flag, then the length.</summary>
    public const int PrefixBytes = 5;

    private static readonly ReadOnlySequence<byte> EmptyMessage = new(new byte[PrefixBytes]);

    PipeReader IRequestBodyPipeFeature.Reader { get; } = PipeReader.Create(EmptyMessage);

    /// <summary>The middleware that takes the body from gRPC.</summary>
    public static Task HoldBack(HttpContext context, RequestDelegate next)
    {
        var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method;
        if (method?.Type is MethodType.Unary or MethodType.ServerStreaming)
        {
            var upload = new Upload(context.Request.BodyReader);
            context.Features.Set(upload);
            context.Features.Set<IRequestBodyPipeFeature>(upload);
        }

        return next(context);
    }

    public async ValueTask<(bool IsCompressed, uint Length)> ReadPrefixAsync(CancellationToken cancellationToken)
    {
        var prefix = new byte[PrefixBytes];
        await FillAsync(prefix, cancellationToken);
        return prefix[0] > 1
            ? throw BrokenMessage.Framing("The request's compression flag is neither 0 nor 1.")
            : (prefix[0] == 1, BinaryPrimitives.ReadUInt32BigEndian(prefix.AsSpan(1)));
    }

    /// <summary>Reads the bytes that the prefix has announced, which must be the last.</summary>
    public async ValueTask ReadMessageAsync(Memory<byte> message, CancellationToken cancellationToken)
    {
        await FillAsync(message, cancellationToken);
        if (await ReadAsync(new byte[1], cancellationToken) > 0)
        {
            throw BrokenMessage.Framing("More data follows the request's message.");
        }
    }

    private async ValueTask FillAsync(Memory<byte> rest, CancellationToken cancellationToken)
    {
        while (!rest.IsEmpty)
        {
            var count = await ReadAsync(rest, cancellationToken);
            rest = count > 0 ? rest[count..] : throw BrokenMessage.Framing("The request's message is incomplete.");
        }
    }

    /// <summary>Returns 0 at the end of the body.</summary>
    private async ValueTask<int> ReadAsync(Memory<byte> target, CancellationToken cancellationToken)
    {
        try
        {
            var arrived = (await body.ReadAtLeastAsync(1, cancellationToken)).Buffer;
            var taken = arrived.Slice(0, Math.Min(arrived.Length, target.Length));
            var count = (int)taken.Length;
            taken.CopyTo(target.Span);
            body.AdvanceTo(taken.End);
            return count;
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Kestrel fails the read a moment before it cancels the call's token.
            throw new RpcException(Status.DefaultCancelled);
        }
    }
}
