namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>A short list for each SKU, or for each pool, all in one array.</summary>
internal sealed class Columns<T>
{
    private readonly int[] ends;
    private readonly T[] entries;

    /// <param name="counts">How many entries each list is going to get. The array is taken over.</param>
    public Columns(int[] counts)
    {
        ends = counts;
        var start = 0;
        foreach (ref var end in ends.AsSpan())
        {
            (end, start) = (start, start + end);
        }

        entries = new T[start];
    }

    /// <summary>Valid once all entries have been added.</summary>
    public ReadOnlySpan<T> this[int list] => entries.AsSpan((list == 0 ? 0 : ends[list - 1])..ends[list]);

    public void Add(int list, T entry) => entries[ends[list]++] = entry;
}
