namespace Assortment.Service.Tests.Replicas;

internal static class LongStreams
{
    /// <summary>Waits for each item in turn, so that a slow machine may take any time over them all.</summary>
    public static async Task<List<T>> EachSoon<T>(this IAsyncEnumerable<T> stream)
    {
        var items = new List<T>();
        var reader = stream.GetAsyncEnumerator();
        while (await reader.MoveNextAsync().AsTask().Soon())
        {
            items.Add(reader.Current);
        }

        await reader.DisposeAsync();
        return items;
    }
}
