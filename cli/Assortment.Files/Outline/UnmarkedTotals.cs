using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>
/// Finds totals that look like products, as a pivot table's do. Only the numbers can tell: all but a few rows must
/// fall into groups, each beside its sum. A group may hold further groups, products or both.
/// </summary>
internal sealed class UnmarkedTotals(Layout layout, NumberReader numbers, IEnumerator<Row> unread)
{
    private const int MaxDepth = 4;

    // In a list of sales, equal lines pair up by chance without end. This many groups must include one of mixed prices.
    private const int MaxDatedGroupsPerMixed = 10;

    // Totals below their rows are found by reading upwards, which holds the rows in memory.
    private const int MaxRowsUpwards = 20_000;

    private readonly Func<Row, Figures?> figuresOf = Figures.Reader(layout, numbers);

    // Read only as far as needed, which in a plain list is a few rows.
    private readonly List<(long Number, Figures Figures)> rows = [];
    private Figures? grandTotal;
    private Row? first;
    private long? doubtful;

    /// <summary>No totals unless the sums are too many or too exact to be chance; but perhaps a doubtful row.</summary>
    public static (Dictionary<long, LeadingTotal> Found, Row? Doubtful) Find(
        Layout layout, NumberReader numbers, IEnumerable<Row> body)
    {
        if (layout.IsClean || !layout.Has(Field.Units))
        {
            return ([], null);
        }

        using var unread = body.GetEnumerator();
        var search = new UnmarkedTotals(layout, numbers, unread);
        return search.Read() is { } found
            ? (found, null)
            : ([], search.doubtful is { } number ? body.First(row => row.Number == number) : null);
    }

    /// <summary>The numbers of the rows that are the totals of the rows above them.</summary>
    public static HashSet<long> FindBelow(Layout layout, NumberReader numbers, IEnumerable<Row> body, Notes notes)
    {
        // Not worth a second reading of every list of sales.
        var (found, doubtful) = Find(layout, numbers, layout.Has(Field.Date) ? [] : Upwards());
        if (doubtful is not null && TotalLabel.Subject(layout.KeyOf(doubtful)) is null)
        {
            WarnOf(doubtful, "above", layout, notes);
        }

        return [.. found.Keys];

        IEnumerable<Row> Upwards()
        {
            var all = body.Take(MaxRowsUpwards).ToList();
            for (var i = all.Count - 1; i >= 0 && all.Count < MaxRowsUpwards; i--)
            {
                yield return all[i];
            }
        }
    }

    public static void WarnOf(Row doubtful, string side, Layout layout, Notes notes)
    {
        if (!layout.Settings.Options.Exclude.Any(pattern => Words.Match(pattern, layout.KeyOf(doubtful))))
        {
            notes.Warn($"{layout.Table.Name}: {layout.Describe(doubtful)} equals the sum of the rows {side} it, but is "
                + "read as a product. If it is their total, leave it and any like it out"
                + $"{layout.Settings.Advise(" with {0}", "--exclude PATTERN")}.");
        }
    }

    private Dictionary<long, LeadingTotal>? Read()
    {
        List<Group> groups = [];
        Figures all = default;
        var isDated = layout.Has(Field.Date);
        var ungrouped = 0;

        // Where all prices are equal, the money adds up whenever the units do, so only mixed prices prove much.
        var mixed = 0;
        for (var head = 0; HasRow(head);)
        {
            var nested = DeepestGroup(head, MaxDepth) ?? [];
            groups.AddRange(nested);
            all += rows[head].Figures;
            mixed += nested.Count(PricesDiffer);
            ungrouped += nested is [] ? 1 : 0;
            head = nested is [.., var own] ? own.End : head + 1;
            if (ungrouped > mixed + 1 || (isDated && groups.Count > MaxDatedGroupsPerMixed * (mixed + 1)))
            {
                doubtful = mixed > 1 ? FirstHead() : null;
                return null;
            }
        }

        var ofSeveral = groups.Count(group => group.Members > 1 && rows[group.Head].Figures.Units > 0);
        var startsWithCode = first is not null && first[layout[Field.Sku]].Text.Any(char.IsAsciiDigit);
        var (isLikely, isProven) = isDated || ungrouped > 0
            ? (mixed > 0, mixed >= Math.Max(2, ungrouped))
            : (all.Money > 0 && (ofSeveral > 1 || (ofSeveral > 0 && groups.Exists(group => group.Members > 3))),
                ofSeveral >= 3 || (mixed > 0 && (groups.Count > 1 || !startsWithCode)));
        doubtful = isLikely ? FirstHead() : null;
        return ofSeveral > 0 && (isProven || grandTotal?.IsTotalOf(all) == true)
            ? groups.ToDictionary(group => rows[group.Head].Number, group => new LeadingTotal(LastRow(group)))
            : null;

        long FirstHead() => rows[groups.Where(PricesDiffer).DefaultIfEmpty().Min(group => group.Head)].Number;

        long LastRow(Group group) => rows[group.End - 1].Number;
    }

    private List<Group>? DeepestGroup(int head, int maxDepth) =>
        maxDepth == 0 ? null : ReadGroup(head, maxDepth) ?? DeepestGroup(head, maxDepth - 1);

    /// <summary>The groups inside that of the row, and then its own. Null if the rows below do not add up.</summary>
    private List<Group>? ReadGroup(int head, int depth)
    {
        List<Group> groups = [];
        var stated = rows[head].Figures;
        Figures sum = default;
        var end = head + 1;
        while (HasRow(end) && stated.HasRoomFor(sum) && (!stated.IsTotalOf(sum) || rows[end].Figures.Units == 0))
        {
            var member = rows[end].Figures;
            var inner = member.Units > 0 && stated.HasRoomFor(member) ? DeepestGroup(end, depth - 1) : null;
            groups.AddRange(inner ?? []);
            end = inner?[^1].End ?? end + 1;
            sum += member;
        }

        return stated.IsTotalOf(sum) ? [.. groups, new Group(head, end, sum.Rows)] : null;
    }

    private bool PricesDiffer(Group group) => PriceIn(group.Head) is { } mean
        && Enumerable.Range(group.Head, group.End - group.Head)
            .Any(member => PriceIn(member) is { } own && Math.Abs(own - mean) > 0.02 * Math.Abs(mean));

    private double? PriceIn(int index) => rows[index].Figures is { Units: > 0 } sold ? sold.Money / sold.Units : null;

    private Figures? MoneyOf(Row row) =>
        layout.Months.Count == 0 && row[layout[Field.Units]].IsEmpty && layout.KeyOf(row) is not "" and var key
        && !TotalLabel.IsMean(key) && numbers.Peek(row, Figures.MoneyColumn(layout)) is > 0 and var money
            ? new Figures(Figures.Uncounted, money, Rows: 1)
            : null;

    private bool HasRow(int index)
    {
        while (index >= rows.Count && unread.MoveNext())
        {
            var row = unread.Current;
            if ((figuresOf(row) ?? MoneyOf(row)) is not { } figures)
            {
                continue;
            }

            if (layout.KeyOf(row) is var key && (key == "" || TotalLabel.Subject(key) == ""))
            {
                grandTotal = figures;
            }
            else
            {
                first ??= row;
                rows.Add((row.Number, figures));
            }
        }

        return index < rows.Count;
    }

    /// <summary>The indexes of its total and of the row after its last, and how many stand directly under it.</summary>
    private readonly record struct Group(int Head, int End, int Members);
}
