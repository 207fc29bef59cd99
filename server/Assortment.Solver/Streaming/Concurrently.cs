using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Assortment.Solver.Streaming;

internal static class Concurrently
{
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

    private static async Task FillAsync<T>(T[] results, int index, Func<int, ValueTask<T>> start) =>
        results[index] = await start(index);
}
