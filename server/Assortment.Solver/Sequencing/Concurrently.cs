using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Threading.Channels;

namespace Assortment.Solver.Sequencing;

/// <summary>Runs numbered jobs side by side, and gives their results in order.</summary>
internal static class Concurrently
{
    private const int BufferedPerStream = 64;

    /// <summary>Starts every job at once and awaits them all. Jobs that finish synchronously cost no task.</summary>
    public static async ValueTask<ImmutableArray<T>> AllAsync<T>(int count, Func<int, ValueTask<T>> start)
    {
        var results = new T[count];
        List<Task>? running = null;
        for (var index = 0; index < count; index++)
        {
            var job = FillAsync(results, index, start);
            if (!job.IsCompletedSuccessfully)
            {
                (running ??= []).Add(job);
            }
        }

        if (running is not null)
        {
            await Task.WhenAll(running);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(results);
    }

    /// <summary>The same for jobs without a result.</summary>
    public static async ValueTask AllAsync(int count, Func<int, ValueTask> start) =>
        await Task.WhenAll(Enumerable.Range(0, count).Select(async index => await start(index)));

    /// <summary>
    /// Stays at most <paramref name="lookAhead"/> jobs ahead of the reader. When the reader leaves, the jobs still
    /// running are cancelled and awaited.
    /// </summary>
    public static async IAsyncEnumerable<T> InOrderAsync<T>(
        int count,
        int lookAhead,
        Func<int, CancellationToken, Task<T>> start,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var started = new Queue<Task<T>>();
        try
        {
            for (var next = 0; next < count || started.Count > 0;)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (next < count && (started.Count == 0 || (started.Count < lookAhead && !started.Peek().IsCompleted)))
                {
                    started.Enqueue(start(next++, stop.Token));
                }
                else
                {
                    yield return await started.Dequeue();
                }
            }
        }
        finally
        {
            await AbandonAsync(started, stop);
        }
    }

    /// <summary>One stream after another, while up to <paramref name="lookAhead"/> fill small buffers.</summary>
    public static async IAsyncEnumerable<T> ConcatAsync<T>(
        int count,
        int lookAhead,
        Func<int, CancellationToken, IAsyncEnumerable<T>> open,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var started = new Queue<(ChannelReader<T> Items, Task Pump)>();
        try
        {
            for (var next = 0; next < count || started.Count > 0;)
            {
                for (; next < count && started.Count < lookAhead; next++)
                {
                    var buffer = Channel.CreateBounded<T>(BufferedPerStream);
                    started.Enqueue((buffer, PumpAsync(open(next, stop.Token), buffer, stop.Token)));
                }

                await foreach (var item in started.Peek().Items.ReadAllAsync(cancellationToken))
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    yield return item;
                }

                await started.Dequeue().Pump;
            }
        }
        finally
        {
            await AbandonAsync(started.Select(stream => stream.Pump), stop);
        }
    }

    /// <summary>Cancels the jobs and awaits them, whatever they throw.</summary>
    public static async Task AbandonAsync(IEnumerable<Task> jobs, CancellationTokenSource stop)
    {
        await stop.CancelAsync();
        await Task.WhenAll(jobs).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task FillAsync<T>(T[] results, int index, Func<int, ValueTask<T>> start) =>
        results[index] = await start(index);

    private static async Task PumpAsync<T>(
        IAsyncEnumerable<T> items, ChannelWriter<T> buffer, CancellationToken cancellationToken)
    {
        try
        {
            await foreach (var item in items)
            {
                await buffer.WriteAsync(item, cancellationToken);
            }
        }
        finally
        {
            buffer.Complete();
        }
    }
}
