using Assortment.Server.Errors;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Server.Uploads;

/// <summary>The statuses for bytes that are no request.</summary>
internal static class BrokenMessage
{
    /// <summary>Protobuf and zlib both throw kinds of <see cref="IOException"/>.</summary>
    public static bool Caused(Exception failure) => failure is IOException or InvalidDataException;

    /// <summary>INTERNAL is what gRPC's specification gives a breach of its protocol.</summary>
    public static RpcException Framing(string message) => With(StatusCode.Internal, message);

    public static RpcException Encoding(string message) => With(StatusCode.Unimplemented, message);

    public static RpcException Content() =>
        With(StatusCode.InvalidArgument, "The request is not a valid protobuf message.");

    private static RpcException With(StatusCode code, string message) =>
        new Refusal(code, ErrorReasons.BrokenMessage, message).ToException();
}
