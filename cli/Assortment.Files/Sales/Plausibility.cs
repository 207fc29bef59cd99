using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>Warns of what shows only in the finished table: the traces of a misread, and assumed margins.</summary>
internal sealed class Plausibility(string export, FileSettings settings, Notes notes)
{
    /// <param name="rows">The clean table.</param>
    /// <param name="layout">Of the export's last file.</param>
    /// <param name="netReturns">How many SKUs had more returns than sales.</param>
    public void Check(List<SkuRow> rows, Layout layout, int netReturns)
    {
        if (!layout.Has(Field.UnitMargin) && rows.Count(row => row.UnitMargin < 0) is var losing
            && 2 * losing > rows.Count)
        {
            notes.Warn($"{export}: most SKUs ({Words.Show(losing)} of {Words.Show(rows.Count)}) sell at a loss. Check "
                + "that the cost is for the unit that is sold, and not for a case or the whole row.");
        }

        if (2 * netReturns > rows.Count)
        {
            notes.Warn($"{export}: most SKUs have more returns than sales. If this is a ledger that writes sales with "
                + "a minus sign, reverse the signs first.");
        }

        var sizes = rows.DistinctBy(row => (row.Category, row.Sku)).CountBy(row => row.Category).ToList();
        var lone = sizes.Count(category => category.Value == 1);
        if (2 * lone > sizes.Count && lone > (layout.IsClean ? 2 : 1))
        {
            notes.Warn($"{export}: most categories ({Words.Show(lone)} of {Words.Show(sizes.Count)}) have only one "
                + "SKU, for which nothing can stand in. Check that they are groups of products"
                + $"{settings.Advise(", or see {0}", "--column category=HEADER")}.");
        }

        foreach (var assumed in rows.Where(row => row.AssumedMargin is not null).GroupBy(row => row.AssumedMargin))
        {
            var what = $"{export}: margins are assumed to be {Words.Show(100 * assumed.Key!.Value)}% of the price for "
                + $"{(assumed.Count() == rows.Count ? "all" : "some")} SKUs, so profits and lists rest on a guess";
            foreach (var row in assumed)
            {
                notes.Tally(NoteKind.Warning, what, Words.Quote(row.Sku));
            }
        }
    }
}
