using Assortment.Cli.Display;

namespace Assortment.Cli.Results;

/// <summary>Tells each list of a series by how it differs from the last, starting from keeping everything.</summary>
internal sealed class ListChanges
{
    public const string Legend = "Each row changes the list above it.";

    public static readonly Column[] Columns = [Column.Words("Delist"), Column.Words("Bring back")];

    private IReadOnlyList<string> last = [];

    public string[] To(IReadOnlyList<string> delisted)
    {
        string[] cells = [string.Join(", ", delisted.Except(last)), string.Join(", ", last.Except(delisted))];
        last = delisted;
        return cells;
    }
}
