using Grpc.Core;

namespace Assortment.Client;

/// <summary>The server refused a request that is wrong or past a limit. Sending it again cannot help.</summary>
/// <param name="message">The violations, in words.</param>
/// <param name="violations">The fields at fault.</param>
/// <param name="innerException">The failure as gRPC reported it.</param>
public sealed class InvalidRequestException(
    string message, IReadOnlyList<FieldViolation> violations, Exception? innerException = null)
    : AssortmentException(StatusCode.InvalidArgument, message, innerException)
{
    /// <summary>The fields at fault. Of very many, the server sends the first.</summary>
    public IReadOnlyList<FieldViolation> Violations { get; } = violations;

    /// <summary>How many faults the server found, listed or not.</summary>
    public int ViolationCount { get; init; } = violations?.Count ?? 0;
}
