namespace Assortment.Files.Tables;

/// <summary>A text file or a worksheet.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Settings">What the user said about it.</param>
/// <param name="Head">Its first rows that are not empty.</param>
/// <param name="Rows">Streams the rows that are not empty. A pass may start in the middle of another.</param>
/// <param name="Separator">Null for a worksheet.</param>
internal sealed record Table(
    string Name, FileSettings Settings, IReadOnlyList<Row> Head, IEnumerable<Row> Rows, char? Separator = null)
{
    public const int HeadLength = 500;

    /// <summary>A flaw of the whole table, which may be the cause of any refusal.</summary>
    public string? Caveat { get; init; }
}
