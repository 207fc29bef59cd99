namespace Assortment.Files.Writing;

/// <summary>A worksheet: a table under a frozen header.</summary>
public sealed class Sheet(string name, IReadOnlyList<string> headers, IReadOnlyList<IReadOnlyList<Cell>> rows)
{
    public string Name => name;

    public IReadOnlyList<string> Headers => headers;

    public IReadOnlyList<IReadOnlyList<Cell>> Rows => rows;

    /// <summary>For labels and values that are read from top to bottom. Its text wraps, and it has no filter.</summary>
    public bool IsProse { get; init; }
}
