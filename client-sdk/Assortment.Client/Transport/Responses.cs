using System.Runtime.CompilerServices;
using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>Every response is read here, so that every failure is translated.</summary>
internal static class Responses
{
    public static async Task<T> ReadAsync<T>(this AsyncUnaryCall<T> call, CancellationToken cancellationToken)
    {
        using (call)
        {
            try
            {
                return await call.ResponseAsync.ConfigureAwait(false);
            }
            catch (RpcException failure)
            {
                throw Failures.Translate(failure, cancellationToken);
            }
        }
    }

    public static async IAsyncEnumerable<T> ReadAllAsync<T>(
        Func<CancellationToken, AsyncServerStreamingCall<T>> start,
        [EnumeratorCancellation] CancellationToken cancellationToken)
        where T : class
    {
        using var call = start(cancellationToken);
        while (await call.ReadNextAsync(cancellationToken).ConfigureAwait(false) is { } response)
        {
            yield return response;
        }
    }

    /// <summary>Null at the end of the stream.</summary>
    public static async ValueTask<T?> ReadNextAsync<T>(
        this AsyncServerStreamingCall<T> call, CancellationToken cancellationToken)
        where T : class
    {
        try
        {
            // The call already listens to the token.
            var stream = call.ResponseStream;
            return await stream.MoveNext(CancellationToken.None).ConfigureAwait(false) ? stream.Current : null;
        }
        catch (RpcException failure)
        {
            throw Failures.Translate(failure, cancellationToken);
        }
    }
}
