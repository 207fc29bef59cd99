using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Assortment.Server.Calls;

/// <summary>Gives a call that was cut short its proper status, where gRPC would log an error of the handler.</summary>
internal sealed class CancellationInterceptor(Admission admission) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation(request, context);
        }
        catch (Exception failure) when (Explain(failure, context) is { } status)
        {
            throw status;
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(request, responseStream, context);
        }
        catch (Exception failure) when (Explain(failure, context) is { } status)
        {
            throw status;
        }
    }

    private RpcException? Explain(Exception failure, ServerCallContext context) => failure switch
    {
        // At the deadline the stream closes before the token is cancelled, and a write to it is an invalid operation.
        OperationCanceledException or InvalidOperationException or IOException
            when context.Deadline <= DateTime.UtcNow => new(new Status(StatusCode.DeadlineExceeded, "")),
        OperationCanceledException or InvalidOperationException or IOException
            when context.GetHttpContext().RequestAborted.IsCancellationRequested => new(Status.DefaultCancelled),
        OperationCanceledException when admission.HasCancelledAll => Admission.ShuttingDown(),
        _ => null,
    };
}
