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
    /// <summary>While no server has spoken: enough to pass a dead replica, and over within a second.</summary>
    private const int MaxFirstResumptions = 3;

    private readonly double total = request.Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
    private AsyncServerStreamingCall<SweepResponse> call = service.Sweep(request, options);
    private int nextIndex = request.StartIndex;

    /// <summary>In a row, without a point between them.</summary>
    private int resumptions;
    private bool hasReachedServer;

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
                return Accept(await call.ReadNextAsync(options).ConfigureAwait(false));
            }
            catch (AssortmentException) when (HasPoints && nextIndex == total)
            {
                return null;
            }
            catch (AssortmentException failure) when (CanResumeAfter(failure))
            {
                call.Dispose();
                await Resending.PauseAsync(failure, resumptions++, options).ConfigureAwait(false);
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

        nextIndex++;
        resumptions = 0;
        return point;
    }

    private bool CanResumeAfter(AssortmentException failure)
    {
        hasReachedServer |= HasPoints || !Resending.ReachedNobody(failure);
        var isWrongAddress = !hasReachedServer && resumptions >= MaxFirstResumptions;
        return resumptions < Resending.MaxInARow && Resending.MayHelp(failure) && !isWrongAddress;
    }
}
