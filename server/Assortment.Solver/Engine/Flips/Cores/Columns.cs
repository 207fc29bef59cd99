namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>A short list for each SKU, or for each pool, all in one array that is used again and again.</summary>
internal sealed class Columns<T>
{
    private int[] ends = [];
    private T[] entries = [];

    /// <summary>Valid once all entries have been added.</summary>
    public ReadOnlySpan<T> this[int list] => entries.AsSpan((list == 0 ? 0 : ends[list - 1])..ends[list]);

    /// <param name="counts">How many entries each list is going to get. The array is taken over.</param>
    public void Reset(int[] counts)
    {
        ends = counts;
        var start = 0;
        foreach (ref var end in ends.AsSpan())
        {
            (end, start) = (start, start + end);
        }

        entries = entries.Length < start ? new T[start] : entries;
    }

    public void Add(int list, T entry) => entries[ends[list]++] = entry;
}
