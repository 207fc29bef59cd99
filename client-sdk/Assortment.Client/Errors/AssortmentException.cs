using Grpc.Core;

namespace Assortment.Client;

/// <summary>A call to the server failed.</summary>
/// <param name="statusCode">The kind of failure.</param>
/// <param name="message">Its cause, in words.</param>
/// <param name="innerException">The failure as gRPC reported it.</param>
public class AssortmentException(StatusCode statusCode, string message, Exception? innerException = null)
    : Exception(message, innerException)
{
    /// <summary>
    /// The kind of failure: <see cref="StatusCode.Unavailable"/> where the server cannot be reached or is shutting
    /// down, <see cref="StatusCode.ResourceExhausted"/> where it is full, and <see cref="StatusCode.DataLoss"/> where a
    /// stream ended too early.
    /// </summary>
    public StatusCode StatusCode { get; } = statusCode;

    /// <summary>How long a busy server asked to be left alone; null where it did not invite another try.</summary>
    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The cause for programs: one of <see cref="V1.ErrorReasons"/>, or null where none is known.</summary>
    public string? Reason { get; init; }

    /// <summary>The server's setting behind a refusal, such as <c>Assortment:MaxSkus</c>; otherwise null.</summary>
    public string? Setting { get; init; }
}
