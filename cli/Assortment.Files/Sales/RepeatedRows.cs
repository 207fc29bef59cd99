using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>
/// Notices when one file of an export repeats another's rows. Rows are not kept: each file has a fingerprint for each
/// store and day, or without dates for each store and product.
/// </summary>
internal sealed class RepeatedRows(Notes notes)
{
    private readonly Dictionary<Slot, long> current = [];
    private readonly HashSet<Slot> earlierSlots = [];
    private readonly Dictionary<(Slot Slot, long Fingerprint), string> earlierFiles = [];

    public void Add(string store, SaleDate? date, string key, Sale sale)
    {
        if (sale.Units != 0)
        {
            var slot = new Slot(store, date, date is null ? key : "");
            current[slot] = current.GetValueOrDefault(slot) + HashCode.Combine(key, sale.Units, sale.UnitMargin);
        }
    }

    public void CloseFile(string name)
    {
        var shared = current.Keys.Count(earlierSlots.Contains);
        var repeats = current.Where(pair => earlierFiles.ContainsKey((pair.Key, pair.Value))).ToList();

        // Slow products often sell the same in two months, while two tills seldom have the same day.
        if (repeats is [var (slot, fingerprint), ..] && repeats.Count >= shared * (slot.Date is null ? 0.9 : 0.5))
        {
            notes.Tally(NoteKind.Warning, "Files that repeat the rows of another count those sales twice",
                $"{name} repeats {earlierFiles[(slot, fingerprint)]}, as for "
                + $"{slot.Date?.ToString() ?? Words.Quote(slot.Key)}");
        }

        earlierSlots.UnionWith(current.Keys);
        foreach (var pair in current)
        {
            earlierFiles.TryAdd((pair.Key, pair.Value), name);
        }

        current.Clear();
    }

    private readonly record struct Slot(string Store, SaleDate? Date, string Key);
}
