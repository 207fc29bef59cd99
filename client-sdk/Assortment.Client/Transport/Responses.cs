using System.Runtime.CompilerServices;
using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>Every response is read here, so that every failure is translated.</summary>
internal static class Responses
{
    public static async Task<T> ReadAsync<T>(this AsyncUnaryCall<T> call, CallOptions options)
    {
        using (call)
        {
            try
            {
                return await call.ResponseAsync.ConfigureAwait(false);
            }
            catch (RpcException failure)
            {
                throw Failures.Translate(failure, options);
            }
        }
    }

    public static async IAsyncEnumerable<T> ReadAllAsync<T>(
        Func<CallOptions, AsyncServerStreamingCall<T>> start,
        Func<CancellationToken, CallOptions> newCall,
        [EnumeratorCancellation] CancellationToken cancellationToken)
        where T : class
    {
        var options = newCall(cancellationToken);
        using var call = start(options);
        while (await call.ReadNextAsync(options).ConfigureAwait(false) is { } response)
        {
            yield return response;
        }
    }

    /// <summary>Null at the end of the stream.</summary>
    public static async ValueTask<T?> ReadNextAsync<T>(this AsyncServerStreamingCall<T> call, CallOptions options)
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
            throw Failures.Translate(failure, options);
        }
    }
}
