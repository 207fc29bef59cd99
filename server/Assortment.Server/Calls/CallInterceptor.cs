using Assortment.Server.Errors;
using Assortment.Server.Memory;
using Assortment.Server.Uploads;
using Assortment.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Assortment.Server.Calls;

/// <summary>
/// Gives a handler its real request (see <see cref="Upload"/>), and gives each failure with a known cause its proper
/// status, where gRPC would say UNKNOWN.
/// </summary>
internal sealed partial class CallInterceptor(
    UploadReader uploads, OpenCalls openCalls, MemoryBudget budget, ILogger<CallInterceptor> logger) : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            return await continuation((TRequest)await ReceiveAsync((IMessage)request, context), context);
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
            await continuation((TRequest)await ReceiveAsync((IMessage)request, context), responseStream, context);
        }
        catch (Exception failure) when (Explain(failure, context) is { } status)
        {
            throw status;
        }
    }

    /// <summary>Only reflection streams its requests. They are small, so gRPC reads them.</summary>
    public override async Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(requestStream, responseStream, context);
        }
        catch (Exception failure)
            when (BrokenMessage.Caused(failure) && !context.CancellationToken.IsCancellationRequested)
        {
            throw BrokenMessage.Content();
        }
    }

    /// <summary>Opens the call, and leaves its reservation among its features.</summary>
    private async ValueTask<IMessage> ReceiveAsync(IMessage placeholder, ServerCallContext context)
    {
        var type = placeholder.Descriptor;
        var http = context.GetHttpContext();
        if (type.File.Package != AssortmentService.Descriptor.File.Package)
        {
            // Health must answer however full the server is, and while it shuts down.
            return await uploads.ReadAsync(type, http, memory: null, context.CancellationToken);
        }

        openCalls.Enter(http.Response);

        // It lasts until the response has been sent, which may be long after the handler has returned.
        var memory = budget.Open();
        http.Response.RegisterForDispose(memory);
        http.Features.Set(memory);
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, openCalls.Ended);
        return await uploads.ReadAsync(type, http, memory, reading.Token);
    }

    private RpcException? Explain(Exception failure, ServerCallContext context)
    {
        if (NativeLibraryFailure.Caused(failure))
        {
            var refusal = NativeLibraryFailure.Explain(OperatingSystem.IsWindows());
            LogCannotSolve(failure, refusal.Message);
            return refusal.ToException();
        }

        var http = context.GetHttpContext();
        var memory = http.Features.Get<MemoryBudget.Reservation>();
        return failure switch
        {
            // At the deadline the stream closes before the token is cancelled, and using it is an invalid operation.
            OperationCanceledException or InvalidOperationException or IOException
                when context.Deadline <= DateTime.UtcNow => new(new Status(StatusCode.DeadlineExceeded, "")),
            OperationCanceledException or InvalidOperationException or IOException
                when http.RequestAborted.IsCancellationRequested => new(Status.DefaultCancelled),
            OperationCanceledException when openCalls.Ended.IsCancellationRequested =>
                Refusal.ShuttingDown.ToException(),
            OperationCanceledException => memory?.Revocation?.ToException(),

            // An estimate was too low, or the heap's own limit is below the budget.
            OutOfMemoryException => budget.Overrun(memory).ToException(),
            _ => null,
        };
    }

    [LoggerMessage(1, LogLevel.Error, "{Advice}")]
    private partial void LogCannotSolve(Exception failure, string advice);
}
