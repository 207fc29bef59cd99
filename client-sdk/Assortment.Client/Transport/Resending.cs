using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>When to ask again where gRPC will not: after a response has begun, or its few attempts are spent.</summary>
internal static class Resending
{
    /// <summary>The pauses add up to 16 seconds, which outlasts a restart or a stale DNS answer.</summary>
    public const int MaxInARow = 8;

    public static bool MayHelp(AssortmentException failure) => failure.StatusCode switch
    {
        StatusCode.Unavailable or StatusCode.DataLoss => true,
        StatusCode.ResourceExhausted => failure.RetryAfter is not null,

        // A proxy resets the stream when the server behind it dies.
        StatusCode.Internal or StatusCode.Cancelled => StatusOf(failure).DebugException is IOException
            or HttpRequestException,
        _ => false,
    };

    /// <summary>No server spoke. At the first try, that is more likely a wrong address than a restart.</summary>
    public static bool ReachedNobody(AssortmentException failure) =>
        failure.StatusCode == StatusCode.Unavailable && StatusOf(failure).DebugException is not (null or IOException);

    /// <summary>Ends at the deadline at the latest, so that the next attempt reports it in time.</summary>
    public static Task PauseAsync(AssortmentException failure, int earlierPauses, CallOptions options)
    {
        var pause = failure.RetryAfter ?? TimeSpan.FromSeconds(Math.Min(0.1 * (1 << earlierPauses), 5));
        var left = (options.Deadline ?? DateTime.MaxValue) - DateTime.UtcNow;
        return Task.Delay(TimeSpan.FromTicks(Math.Clamp(left.Ticks, 0, pause.Ticks)), options.CancellationToken);
    }

    private static Status StatusOf(AssortmentException failure) =>
        (failure.InnerException as RpcException)?.Status ?? Status.DefaultSuccess;
}
