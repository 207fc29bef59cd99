using Grpc.Core;

namespace Assortment.Server.Errors;

internal static class Refusals
{
    public const string PushbackTrailer = "grpc-retry-pushback-ms";

    /// <summary>Answers from middleware, before gRPC has seen the call, and says that a retry is useless.</summary>
    /// <param name="response">Must not have started.</param>
    /// <param name="status">Its detail goes out as it is, so it must be ASCII without a percent sign.</param>
    public static void Refuse(this HttpResponse response, Status status)
    {
        response.ContentType = "application/grpc";
        response.Headers.GrpcStatus = status.StatusCode.ToString("D");
        response.Headers.GrpcMessage = status.Detail;
        response.Headers[PushbackTrailer] = "-1";
    }
}
