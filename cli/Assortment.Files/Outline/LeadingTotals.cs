using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>A row that states the sum of the rows below it, down to <paramref name="LastRow"/>.</summary>
internal sealed record LeadingTotal(long LastRow, bool AddsUp = true);

/// <summary>The totals that stand above their rows, and the groups that they name.</summary>
internal sealed class LeadingTotals
{
    private readonly Layout layout;
    private readonly Notes notes;
    private readonly Dictionary<long, LeadingTotal> totals = [];
    private readonly bool outermostAreStores;

    // The groups that the current row lies in, from the outermost.
    private readonly List<(string Label, long LastRow)> open = [];

    public LeadingTotals(Layout layout, NumberReader numbers, IEnumerable<Row> rows, Notes notes)
    {
        this.layout = layout;
        this.notes = notes;
        if (layout.IsClean || !layout.Has(Field.Units))
        {
            return;
        }

        var marked = new MarkedTotals(layout, numbers, rows);
        var (unmarked, doubtful) = UnmarkedTotals.Find(layout, numbers, rows);
        totals = unmarked.Count > (marked.HasGroups ? marked.Found.Count : 0) ? unmarked : marked.Found;
        doubtful ??= layout.Sample.FirstOrDefault(row => row.Number == marked.Doubtful);
        if (totals.Count == 0 && doubtful is not null)
        {
            UnmarkedTotals.WarnOf(doubtful, "below", layout, notes);
        }

        outermostAreStores = totals.Count > 1 && !layout.Has(Field.Store) && !layout.Settings.IsChosen(Field.Store)
            && ShareProducts(rows);
        if (outermostAreStores)
        {
            notes.Assume($"{layout.Table.Name}: the same products stand under several totals, which are therefore "
                + "read as stores; --column store= overrides it.");
        }
    }

    public bool IsEmpty => totals.Count == 0;

    /// <summary>Takes the row as the head of a group, and reports it, if it is one.</summary>
    public bool TryOpen(Row row)
    {
        if (Enter(row) is not { } total)
        {
            return false;
        }

        var (name, example) = (layout.Table.Name, layout.Describe(row));
        notes.Tally(NoteKind.Assumption, $"{name}: totals above their rows are left out", example);
        if (!total.AddsUp)
        {
            notes.Tally(NoteKind.Warning, $"{name}: totals differ from the rows below them", example);
        }

        return true;
    }

    /// <summary>What the groups around a product call its store and category; empty where they do not.</summary>
    public (string Store, string Category) Around(Row row, string statedStore)
    {
        if (open is [])
        {
            return (statedStore, "");
        }

        var store = outermostAreStores ? open[0].Label : statedStore;
        string[] taken = [store, row[layout[Field.Sku]].Text, row[layout[Field.Name]].Text];
        return (store, open.Select(group => group.Label)
            .LastOrDefault(label => !taken.Contains(label, StringComparer.OrdinalIgnoreCase), ""));
    }

    private LeadingTotal? Enter(Row row)
    {
        if (totals.Count == 0)
        {
            return null;
        }

        open.RemoveAll(group => group.LastRow < row.Number);
        if (totals.TryGetValue(row.Number, out var total) && LabelOf(row) is not "" and var label)
        {
            open.Add((label, total.LastRow));
        }

        return total;
    }

    /// <summary>Empty for a grand total, and for that of a day or a month.</summary>
    private string LabelOf(Row row)
    {
        var text = row[layout[Field.Name]] is { IsEmpty: false } name ? name.Text : layout.KeyOf(row);
        var label = TotalLabel.Rest(text) ?? text;
        return DateText.Parse(label) is { OtherWords: "" } && label.Any(char.IsAsciiDigit) ? "" : label;
    }

    /// <summary>Categories have products of their own, while stores have many in common.</summary>
    private bool ShareProducts(IEnumerable<Row> rows)
    {
        Dictionary<string, string> firstGroups = [];
        HashSet<string> shared = [];
        foreach (var row in rows)
        {
            if (Enter(row) is null && open is [var (group, _), ..] && layout.KeyOf(row) is not "" and var key
                && !firstGroups.TryAdd(key, group) && firstGroups[key] != group && TotalLabel.Subject(key) != "")
            {
                shared.Add(key);
            }
        }

        open.Clear();
        return shared.Count > 0 && 3 * shared.Count >= firstGroups.Count;
    }
}
