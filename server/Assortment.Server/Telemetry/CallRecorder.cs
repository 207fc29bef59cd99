using System.Diagnostics;
using System.Net;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Features;

namespace Assortment.Server.Telemetry;

/// <summary>
/// Logs and measures how each call ended, health checks aside. The status's text stays out: it can quote the caller's
/// figures.
/// </summary>
internal sealed partial class CallRecorder(RequestDelegate next, ILogger<CallRecorder> logger)
{
    public Task InvokeAsync(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is null ? RecordAsync(context) : next(context);

    private static StatusCode StatusOf(HttpContext context)
    {
        var status = context.Response.Headers.GrpcStatus is [_] early
            ? early
            : context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers.GrpcStatus ?? default;
        return int.TryParse(status, out var code) ? (StatusCode)code
            : context.RequestAborted.IsCancellationRequested ? StatusCode.Cancelled
            : StatusCode.Unimplemented;
    }

    private async Task RecordAsync(HttpContext context)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            await next(context);
        }
        finally
        {
            var status = StatusOf(context);
            var time = Stopwatch.GetElapsedTime(started);
            var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method.Name ?? "unknown";
            Instruments.CallEnded(method, status, time);
            var level = status == StatusCode.OK ? LogLevel.Debug : LogLevel.Information;
            if (logger.IsEnabled(level))
            {
                var milliseconds = Math.Round(time.TotalMilliseconds, 1);
                LogEnded(level, method, context.Connection.RemoteIpAddress, status, milliseconds);
            }
        }
    }

    [LoggerMessage(EventId = 1, Message = "{Method} from {Peer} ended {Status} in {Milliseconds} ms.")]
    private partial void LogEnded(
        LogLevel level, string method, IPAddress? peer, StatusCode status, double milliseconds);
}
