using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Assortment.Client.Transport;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Client.Batches;

/// <summary>One run through many stores. Workers take a store each, and wait while the reader lags behind.</summary>
internal sealed class StoreBatch(AssortmentClient client, SolveManyOptions options, CancellationToken token)
{
    private readonly Channel<StoreOutcome> outcomes = Channel.CreateBounded<StoreOutcome>(options.MaxConcurrency);
    private long answers;

    public static async IAsyncEnumerable<StoreOutcome> SolveAsync(
        AssortmentClient client,
        IAsyncEnumerable<Store> stores,
        SolveManyOptions options,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var batch = new StoreBatch(client, options, stop.Token);
        var work = batch.RunAsync(stores);
        try
        {
            await foreach (var outcome in batch.outcomes.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                yield return outcome;
            }

            cancellationToken.ThrowIfCancellationRequested();
            await work.ConfigureAwait(false);
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async IAsyncEnumerable<(long Index, Store Store)> NumberAsync(
        IAsyncEnumerable<Store> stores, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var index = 0L;
        await foreach (var store in stores.WithCancellation(cancellationToken).ConfigureAwait(false))
        {
            yield return (index++, store ?? throw new ArgumentException("One of the stores is null.", nameof(stores)));
        }
    }

    private async Task RunAsync(IAsyncEnumerable<Store> stores)
    {
        try
        {
            // A failure stops the intake only: the stores under way ignore the loop's token, and are still delivered.
            var workers = new ParallelOptions
            {
                MaxDegreeOfParallelism = options.MaxConcurrency,
                CancellationToken = token,
            };
            await Parallel.ForEachAsync(NumberAsync(stores), workers, async (next, _) =>
            {
                var outcome = await SolveAsync(next.Index, next.Store).ConfigureAwait(false);
                await outcomes.Writer.WriteAsync(outcome, token).ConfigureAwait(false);
            }).ConfigureAwait(false);
        }
        finally
        {
            outcomes.Writer.Complete();
        }
    }

    private async ValueTask<StoreOutcome> SolveAsync(long index, Store store)
    {
        var call = client.NewCall(token);
        var progress = options.Progress?.Invoke(store);
        var attempts = new Attempts(call);
        var answersAtLastFailure = 0L;
        while (true)
        {
            try
            {
                var response = await client.SolveAsync(store, options.Solve, progress, call).ConfigureAwait(false);
                Interlocked.Increment(ref answers);
                return new(index, store, response, error: null);
            }
            catch (AssortmentException failure)
            {
                var answersSoFar = Interlocked.Read(ref answers);
                if (attempts.AllowAnother(failure, hasHadAnswers: answersSoFar > 0))
                {
                    await attempts.PauseAsync(failure).ConfigureAwait(false);
                    answersAtLastFailure = answersSoFar;
                }
                else if (AwaitsEveryStore(failure, othersGetThrough: answersSoFar > answersAtLastFailure))
                {
                    throw;
                }
                else
                {
                    return new(index, store, response: null, failure);
                }
            }
        }
    }

    private static bool AwaitsEveryStore(AssortmentException failure, bool othersGetThrough) =>
        failure.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied or StatusCode.Unimplemented
        || (!othersGetThrough && (failure.StatusCode == StatusCode.Unavailable || failure.RetryAfter is not null));
}
