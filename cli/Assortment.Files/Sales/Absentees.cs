using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>The rows that have nothing in the period: dated outside it, or blank in all its months.</summary>
internal sealed class Absentees
{
    private readonly HashSet<(string Store, string Sku)> skus = [];
    private long datedRows;

    public bool IsEmpty => skus.Count == 0;

    public void Add(string store, string sku, bool isDatedRow)
    {
        skus.Add((store, sku));
        datedRows += isDatedRow ? 1 : 0;
    }

    /// <remarks><c>present</c>: the SKUs that are in the table, by some other row.</remarks>
    public void Report(string export, IEnumerable<(string Store, string Sku)> present, Notes notes)
    {
        if (datedRows > 0)
        {
            notes.Assume($"{export}: left out {Words.Count(datedRows, "row")} dated outside those months.");
        }

        foreach (var (store, sku) in IsEmpty ? [] : skus.Except(present))
        {
            notes.Tally(
                NoteKind.Warning,
                $"{export}: SKUs with no row, or only blanks, in those months are not in the table",
                Words.Quote(sku) + (store == "" ? "" : $" in {Words.Quote(store)}"));
        }
    }
}
