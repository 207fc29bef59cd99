using System.Diagnostics;

namespace Assortment.Service.Tests.Support;

/// <summary>Waits that end as soon as they can, and fail only after far longer than a loaded machine needs.</summary>
internal static class Wait
{
    /// <summary>Less than the default time limit, so that a solve cannot pass a test by running out of time.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    public static Task Soon(this Task task) => task.WaitAsync(Patience);

    public static Task<T> Soon<T>(this Task<T> task) => task.WaitAsync(Patience);

    public static Task<List<T>> AllSoon<T>(this IAsyncEnumerable<T> items) => items.ToListAsync().AsTask().Soon();

    /// <summary>Reads on until an item matches.</summary>
    public static async Task<T> NextAsync<T>(this IAsyncEnumerator<T> items, Func<T, bool> matches)
    {
        var started = Stopwatch.GetTimestamp();
        do
        {
            Assert.True(Stopwatch.GetElapsedTime(started) < Patience, "No matching item came.");
            Assert.True(await items.MoveNextAsync().AsTask().Soon(), "The stream ended first.");
        }
        while (!matches(items.Current));
        return items.Current;
    }

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        var started = Stopwatch.GetTimestamp();
        while (!await condition().Soon())
        {
            Assert.True(Stopwatch.GetElapsedTime(started) < Patience, "The condition never came true.");
            await Task.Delay(5);
        }
    }

    public static async Task<AssortmentException> FailsWithAsync(this Task call, StatusCode status)
    {
        var failure = await Assert.ThrowsAsync<AssortmentException>(call.Soon);
        Assert.True(status == failure.StatusCode, $"Expected {status}, but got {failure.StatusCode}: {failure}");
        return failure;
    }

    public static Task<InvalidRequestException> RefusedAsync(this Task call) =>
        Assert.ThrowsAsync<InvalidRequestException>(call.Soon);
}
