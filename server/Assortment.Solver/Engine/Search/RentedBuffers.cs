using System.Buffers;

namespace Assortment.Solver.Engine.Search;

/// <summary>
/// The large arrays of one solve. Pooling them is faster at every size, and keeps a huge category from causing full
/// collections.
/// </summary>
internal sealed class RentedBuffers : IDisposable
{
    private readonly List<(Array Buffer, Action<Array> GiveBack)> rented = new(capacity: 6);

    /// <summary>At least this long, and not cleared.</summary>
    public T[] Rent<T>(int length)
    {
        var buffer = ArrayPool<T>.Shared.Rent(length);
        rented.Add((buffer, static array => ArrayPool<T>.Shared.Return((T[])array)));
        return buffer;
    }

    public void Dispose()
    {
        rented.ForEach(static entry => entry.GiveBack(entry.Buffer));
        rented.Clear();
    }
}
