using System.Globalization;
using System.Security.Authentication;
using Assortment.V1;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Status = Grpc.Core.Status;

namespace Assortment.Client.Transport;

/// <summary>Turns gRPC's failures into the SDK's exceptions.</summary>
internal static class Failures
{
    /// <summary>HTTP/2's PROTOCOL_ERROR.</summary>
    private const long ProtocolError = 1;

    /// <summary>A timer may fire a tick of the system's clock early.</summary>
    private static readonly TimeSpan TimerSlack = TimeSpan.FromMilliseconds(20);

    public static Exception Translate(RpcException failure, CallOptions call) => failure switch
    {
        _ when call.CancellationToken.IsCancellationRequested =>
            new OperationCanceledException("The call was cancelled.", failure, call.CancellationToken),
        { StatusCode: StatusCode.InvalidArgument } => InvalidRequest(failure),

        // At the deadline both sides cut the stream, and the status tells only whose timer came first.
        _ when WasCutOff(failure.Status) && call.Deadline <= DateTime.UtcNow + TimerSlack =>
            new AssortmentException(StatusCode.DeadlineExceeded, "The call's deadline passed.", failure),

        // This library calls a failed handshake internal, where gRPC's others call it unavailable.
        _ when Find<AuthenticationException>(failure.Status.DebugException) is { } handshake =>
            new AssortmentException(StatusCode.Unavailable, $"The TLS handshake failed: {handshake.Message}", failure),

        // It calls one that never ends cancelled.
        _ when IsStalled(failure.Status.DebugException) =>
            new AssortmentException(StatusCode.Unavailable, "The TLS handshake did not end in time.", failure),

        // Under TLS 1.3, a server that refuses the client's certificate just hangs up after the handshake.
        { StatusCode: StatusCode.Internal or StatusCode.Unavailable, Status.DebugException: HttpRequestException cause }
            when WasConnected(cause) => HungUp(cause, failure),

        // A server that goes away in mid-stream is unavailable to this library only if the socket reports a reset.
        { StatusCode: StatusCode.Internal, Status.DebugException: IOException cause } =>
            new AssortmentException(StatusCode.Unavailable, $"The connection broke: {cause.Message}", failure),
        _ => FromServer(failure),
    };

    public static AssortmentException CutShort(string missing) =>
        new(StatusCode.DataLoss, $"The server's stream ended without {missing}.");

    /// <summary>
    /// .NET's time for connecting has passed. A <see cref="Replica"/> gives up sooner, so it went on the TLS handshake.
    /// </summary>
    public static bool IsStalled(Exception? cause) =>
        cause is OperationCanceledException && Find<TimeoutException>(cause) is not null;

    /// <summary>.NET gives it no code of its own. The other causes of this one are as bad a sign.</summary>
    public static bool IsUnansweredPing(Exception cause) =>
        Find<HttpProtocolException>(cause) is { ErrorCode: ProtocolError };

    private static bool WasCutOff(Status status) => status
        is { StatusCode: StatusCode.DeadlineExceeded or StatusCode.Cancelled or StatusCode.Unavailable }
        or { StatusCode: StatusCode.Internal or StatusCode.Unknown, DebugException: not null };

    private static bool WasConnected(HttpRequestException cause) => cause.HttpRequestError
        is not (HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError
            or HttpRequestError.ProxyTunnelError);

    private static AssortmentException HungUp(HttpRequestException cause, RpcException failure)
    {
        var message = "The server hung up without an answer. It may have stopped. It may need https, or a client "
            + $"certificate that it trusts. {cause.GetBaseException().Message}";

        // A server that asks for a certificate judges it only once the handshake is over.
        var wasHandshake = cause.HttpRequestError == HttpRequestError.SecureConnectionError;
        return new(StatusCode.Unavailable, message, failure) { Reason = wasHandshake ? null : ErrorReasons.HungUp };
    }

    private static T? Find<T>(Exception? cause)
        where T : Exception => cause is null ? null : cause as T ?? Find<T>(cause.InnerException);

    private static T? Detail<T>(RpcException failure)
        where T : class, IMessage<T>, new() => failure.Trailers.GetRpcStatus(ignoreParseError: true)?.GetDetail<T>();

    private static AssortmentException FromServer(RpcException failure)
    {
        var info = Detail<ErrorInfo>(failure);
        return new(failure.StatusCode, Describe(failure), failure)
        {
            RetryAfter = Pushback(failure),
            Reason = info?.Reason,
            Setting = info?.Metadata.GetValueOrDefault("setting"),
        };
    }

    private static InvalidRequestException InvalidRequest(RpcException failure)
    {
        var faults = Detail<BadRequest>(failure)?.FieldViolations ?? [];
        FieldViolation[] violations =
        [
            .. faults.Select(fault => new FieldViolation(fault.Field, fault.Description)
            {
                Problem = fault.LocalizedMessage?.Message ?? fault.Description,
            }),
        ];

        // The server's own message quotes the first violation.
        var lines = violations.Skip(1).Select(violation => violation.ToString()).Prepend(failure.Status.Detail);
        var info = Detail<ErrorInfo>(failure);
        return new(string.Join(Environment.NewLine, lines), violations, failure)
        {
            Reason = info?.Reason,
            Setting = info?.Metadata.GetValueOrDefault("setting"),
            ViolationCount = Number(info?.Metadata.GetValueOrDefault("violation_count")) ?? violations.Length,
        };
    }

    private static string Describe(RpcException failure) => failure switch
    {
        { StatusCode: StatusCode.Unavailable, Status.DebugException: { } cause } =>
            $"The server cannot be reached: {cause.GetBaseException().Message}",
        { StatusCode: StatusCode.DeadlineExceeded, Status.Detail: "" } => "The call's deadline passed.",
        { Status.Detail: "" } => $"The call failed with the status {failure.StatusCode}.",
        _ => failure.Status.Detail,
    };

    private static TimeSpan? Pushback(RpcException failure) =>
        Number(failure.Trailers.GetValue("grpc-retry-pushback-ms")) * TimeSpan.FromMilliseconds(1);

    /// <summary>Null unless it is a whole number from 0 up.</summary>
    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
