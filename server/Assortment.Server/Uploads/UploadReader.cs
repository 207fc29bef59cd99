using System.IO.Pipelines;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Uploads;

/// <summary>
/// Reports an upload that broke off as a cancelled call. Kestrel fails the read a moment before the call's token is
/// cancelled, so gRPC would often log a client's cancellation as an error of the server.
/// </summary>
internal class UploadReader(PipeReader body) : PipeReader, IRequestBodyPipeFeature
{
    public PipeReader Reader => this;

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            return await body.ReadAsync(cancellationToken);
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
    }

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        try
        {
            body.AdvanceTo(consumed, examined);
        }
        catch (Exception failure) when (failure is IOException or OperationCanceledException)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override bool TryRead(out ReadResult result) => body.TryRead(out result);

    public override void CancelPendingRead() => body.CancelPendingRead();

    public override void Complete(Exception? exception = null) => body.Complete(exception);
}
