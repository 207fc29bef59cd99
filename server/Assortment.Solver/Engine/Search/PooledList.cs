using System.Buffers;

namespace Assortment.Solver.Engine.Search;

/// <summary>
/// A list on pooled arrays. Growing ordinary ones to megabytes would stop every thread for full collections.
/// </summary>
internal sealed class PooledList<T> : IDisposable
    where T : unmanaged
{
    private T[] items = ArrayPool<T>.Shared.Rent(256);

    public int Count { get; private set; }

    public ReadOnlySpan<T> Span => items.AsSpan(0, Count);

    public void Add(T item)
    {
        if (Count == items.Length)
        {
            Grow();
        }

        items[Count++] = item;
    }

    public void Clear() => Count = 0;

    public void Dispose() => ArrayPool<T>.Shared.Return(items);

    private void Grow()
    {
        var larger = ArrayPool<T>.Shared.Rent(2 * Count);
        Span.CopyTo(larger);
        ArrayPool<T>.Shared.Return(items);
        items = larger;
    }
}
