using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>
/// A sweep that asks again from its next point when the stream breaks. gRPC never retries a begun stream.
/// </summary>
internal sealed class ResumingSweep(
    AssortmentService.AssortmentServiceClient service, SweepRequest request, CallOptions options) : IDisposable
{
    /// <summary>In a row, without a point between them.</summary>
    private const int MaxResumptions = 8;

    private readonly double total = request.Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
    private AsyncServerStreamingCall<SweepResponse> call = service.Sweep(request, options);
    private int nextIndex = request.StartIndex;
    private int resumptions;

    private bool HasPoints => nextIndex > request.StartIndex;

    public static async IAsyncEnumerable<SweepResponse> ReadAllAsync(
        AssortmentService.AssortmentServiceClient service,
        SweepRequest request,
        Func<CancellationToken, CallOptions> newCall,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        // One set of options, so that one deadline spans all attempts.
        using var sweep = new ResumingSweep(service, request, newCall(cancellationToken));
        while (await sweep.ReadNextAsync().ConfigureAwait(false) is { } point)
        {
            yield return point;
        }
    }

    public void Dispose() => call.Dispose();

    private async ValueTask<SweepResponse?> ReadNextAsync()
    {
        while (true)
        {
            try
            {
                return Accept(await call.ReadNextAsync(options.CancellationToken).ConfigureAwait(false));
            }
            catch (AssortmentException) when (HasPoints && nextIndex == total)
            {
                return null;
            }
            catch (AssortmentException failure) when (resumptions < MaxResumptions && CanResumeAfter(failure))
            {
                call.Dispose();
                var backoff = TimeSpan.FromSeconds(Math.Min(0.1 * (1 << resumptions++), 5));
                await Task.Delay(failure.RetryAfter ?? backoff, options.CancellationToken).ConfigureAwait(false);
                call = service.Sweep(new SweepRequest(request) { StartIndex = nextIndex }, options);
            }
        }
    }

    private SweepResponse? Accept(SweepResponse? point)
    {
        if (point is null ? nextIndex < total : point.Index != nextIndex)
        {
            throw Failures.CutShort($"point {nextIndex}");
        }

        (nextIndex, resumptions) = (nextIndex + 1, 0);
        return point;
    }

    private bool CanResumeAfter(AssortmentException failure)
    {
        var transportFault = (failure.InnerException as RpcException)?.Status.DebugException;
        return failure.StatusCode switch
        {
            // A server that was never reached is more likely a wrong address than a restart.
            StatusCode.Unavailable => HasPoints || resumptions > 0 || transportFault is not SocketException,
            StatusCode.DataLoss => true,
            StatusCode.ResourceExhausted => failure.RetryAfter is not null,

            // A proxy resets the stream when the server behind it dies.
            StatusCode.Internal or StatusCode.Cancelled => transportFault is IOException or HttpRequestException,
            _ => false,
        };
    }
}
