using System.Globalization;
using Assortment.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using HttpResponse = Microsoft.AspNetCore.Http.HttpResponse;

namespace Assortment.Server.Errors;

/// <summary>A failure that the server explains: in words, and in a google.rpc.ErrorInfo for programs.</summary>
/// <param name="Code">The call's status.</param>
/// <param name="Reason">One of <see cref="ErrorReasons"/>.</param>
/// <param name="Message">A sentence or two.</param>
internal sealed record Refusal(StatusCode Code, string Reason, string Message)
{
    /// <summary>The pushback by which gRPC tells a client that a retry is useless.</summary>
    public const int NoRetry = -1;

    /// <summary>
    /// For the message and the details as sent. The other headers take under 500 bytes, so all stay under 3,700. Past
    /// its buffer of 4 KB, nginx answers 502 and takes the replica to be down.
    /// </summary>
    private const int MaxBytesAsSent = 3200;

    private const string PushbackTrailer = "grpc-retry-pushback-ms";

    public static Refusal ShuttingDown { get; } =
        new(StatusCode.Unavailable, ErrorReasons.ShuttingDown, "The server is shutting down.");

    /// <summary>The property of <see cref="ServerSettings"/> that is behind it.</summary>
    public string? Setting { get; init; }

    public int? PushbackMilliseconds { get; init; }

    /// <summary>The violations that are listed, and how many there are in all.</summary>
    public (BadRequest Listed, int Count)? Violations { get; init; }

    public bool FitsTrailers =>
        Uri.EscapeDataString(Message).Length + (ToStatus().CalculateSize() + 2) / 3 * 4 <= MaxBytesAsSent;

    /// <summary>Invites another try, after a random pause so that refused clients do not come back together.</summary>
    public static Refusal Full(string message, string setting) =>
        new(StatusCode.ResourceExhausted, ErrorReasons.ServerFull, message)
        {
            Setting = setting,
            PushbackMilliseconds = Random.Shared.Next(250, 750),
        };

    public RpcException ToException()
    {
        var failure = ToStatus().ToRpcException();
        if (PushbackMilliseconds is { } pushback)
        {
            failure.Trailers.Add(PushbackTrailer, pushback.ToString(CultureInfo.InvariantCulture));
        }

        return failure;
    }

    /// <summary>Answers from middleware, before gRPC has seen the call.</summary>
    /// <param name="response">Must not have started. The message must be ASCII without a percent sign.</param>
    public void WriteTo(HttpResponse response)
    {
        response.ContentType = "application/grpc";
        response.Headers.GrpcStatus = Code.ToString("D");
        response.Headers.GrpcMessage = Message;
        response.Headers[MetadataExtensions.StatusDetailsTrailerName] =
            Convert.ToBase64String(ToStatus().ToByteArray());
        response.Headers[PushbackTrailer] = PushbackMilliseconds?.ToString(CultureInfo.InvariantCulture);
    }

    private Google.Rpc.Status ToStatus()
    {
        var status = new Google.Rpc.Status { Code = (int)Code, Message = Message };
        var info = new ErrorInfo { Reason = Reason, Domain = AssortmentService.Descriptor.File.Package };
        if (Setting is not null)
        {
            info.Metadata["setting"] = $"{ServerSettings.Section}:{Setting}";
        }

        if (Violations is var (listed, count))
        {
            info.Metadata["violation_count"] = count.ToString(CultureInfo.InvariantCulture);
            status.Details.Add(Any.Pack(listed));
        }

        status.Details.Add(Any.Pack(info));
        return status;
    }
}
