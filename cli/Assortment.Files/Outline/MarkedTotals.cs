using Assortment.Files.Columns;
using Assortment.Files.Tables;

namespace Assortment.Files.Outline;

/// <summary>
/// Finds totals above their rows among the rows that look unlike products: by a word, or by what they lack. Rows of
/// one look are totals only if, as a rule, each is the sum of the rows below it.
/// </summary>
internal sealed class MarkedTotals
{
    // More marked rows than this are no outline, and would cost memory by the line.
    private const int MaxStretches = 200_000;

    private readonly Layout layout;
    private readonly Func<Row, Figures?> figuresOf;
    private readonly RowLooks rowLooks;

    // Each marked row, and the stretches of products between them.
    private readonly List<Stretch> stretches = [];

    public MarkedTotals(Layout layout, NumberReader numbers, IEnumerable<Row> rows)
    {
        this.layout = layout;
        figuresOf = Figures.Reader(layout, numbers);
        var sample = rows.Take(Table.HeadLength).Where(row => figuresOf(row) is not null).ToList();
        rowLooks = new RowLooks(layout, sample);
        if (sample.Exists(row => rowLooks.Of(row) != Look.Product) && TrySplit(rows))
        {
            Judge();
        }
    }

    public Dictionary<long, LeadingTotal> Found { get; } = [];

    /// <summary>False if none was found but a grand total.</summary>
    public bool HasGroups { get; private set; }

    /// <summary>The first row, if it is the sum of the next ones, but that may be chance.</summary>
    public long? Doubtful { get; private set; }

    /// <summary>False where the table has its totals below their rows, or far too many marked rows.</summary>
    private bool TrySplit(IEnumerable<Row> rows)
    {
        Figures above = default;
        var groupColumn = layout.FirstOf(Field.Category, Field.Store);
        string? group = null;
        foreach (var row in rows)
        {
            if (figuresOf(row) is not { } figures)
            {
                continue;
            }

            var look = rowLooks.Of(row);
            var followsProduct = stretches is [.., { Look: Look.Product }];
            if (stretches.Count == MaxStretches
                || (followsProduct && (look & Look.AnyTotal) != 0 && figures.IsTotalOf(above)))
            {
                return false;
            }

            // The first group below a marked row may be followed by one that has none.
            var endsGroup = followsProduct && group is not null && row[groupColumn].Text is not "" and var label
                && label != group;
            group = !followsProduct ? row[groupColumn].Text : endsGroup ? null : group;
            above += figures;
            if (look == Look.Product && followsProduct && !endsGroup)
            {
                stretches[^1] = new(row.Number, stretches[^1].Figures + figures, Look.Product);
            }
            else
            {
                stretches.Add(new(row.Number, figures, look));
            }
        }

        return true;
    }

    private void Judge()
    {
        var looks = Enumerable.Range(0, stretches.Count).Where(i => stretches[i].Look != Look.Product)
            .ToLookup(i => stretches[i].Look);
        var trial = Resolve([.. looks.Select(same => same.Key)]);
        HashSet<Look> trusted = [.. looks.Where(same => AreTotals(same, trial)).Select(same => same.Key)];
        if (trusted.Any(look => look.HasFlag(Look.TotalOfOwnGroup)))
        {
            // The word is proven, also where a total does not repeat its group's name to the letter.
            var worded = looks.Where(same => same.Key.HasFlag(Look.TotalOfSomething));
            trusted.UnionWith(worded.Where(same => same.All(trial.ContainsKey)).Select(same => same.Key));
        }

        var groups = Resolve(trusted);
        var coveredTo = 0L;
        foreach (var (index, (row, _, look)) in stretches.Index().Where(each => trusted.Contains(each.Item.Look)))
        {
            if (groups.TryGetValue(index, out var group))
            {
                Found[row] = new LeadingTotal(group.LastRow);
                coveredTo = Math.Max(coveredTo, group.LastRow);
                HasGroups |= look != Look.NoProduct || Found.Count > 1;
            }
            else if (look != Look.NoProduct && row > coveredTo)
            {
                var next = stretches[Math.Min(index + 1, stretches.Count - 1)];
                Found[row] = new LeadingTotal(next.LastRow, AddsUp: false);
            }
        }

        Doubtful = trial.GetValueOrDefault(0).Members > 1 && !groups.ContainsKey(0) ? stretches[0].LastRow : null;
    }

    private bool AreTotals(IGrouping<Look, int> same, Dictionary<int, Group> groups)
    {
        var sums = same.Where(groups.ContainsKey).ToList();
        var proofs = sums.FindAll(i => stretches[i].Figures.Units != 0);
        if (same.Key == Look.NoProduct || proofs is [] || 2 * sums.Count < same.Count())
        {
            return same.Key == Look.NoProduct;
        }

        var opensTable = stretches.Take(sums[0]).All(stretch => stretch.Look != Look.Product);
        var isPattern = proofs.Count > 1 && proofs.Exists(i => groups[i].Members > 1);
        return same.Key.HasFlag(Look.TotalOfOwnGroup)
            || (opensTable && (isPattern || same.Key.HasFlag(Look.LikeHeading)))
            || (isPattern && sums.Count == same.Count() && stretches[proofs[0]].Figures.Money is not null);
    }

    /// <summary>
    /// The group below each row of these looks that has one. It works upwards, so that an inner total is known, and
    /// left out of the sum, before the one around it is tried.
    /// </summary>
    private Dictionary<int, Group> Resolve(HashSet<Look> looks)
    {
        Dictionary<int, Group> groups = [];
        Figures below = default;
        Dictionary<double, (int Index, Figures Below)> endsByUnits = new() { [0] = (stretches.Count, below) };
        for (var i = stretches.Count - 1; i >= 0; i--)
        {
            var (_, figures, look) = stretches[i];
            if (looks.Contains(look) && endsByUnits.TryGetValue(Round(below.Units - figures.Units), out var end)
                && figures.IsTotalOf(below - end.Below))
            {
                groups[i] = new Group(stretches[end.Index - 1].LastRow, below.Rows - end.Below.Rows);
            }
            else if (look != Look.NoProduct)
            {
                below += figures;
            }

            if (look != Look.Product || figures.Units != 0)
            {
                endsByUnits[Round(below.Units)] = (i, below);
            }
        }

        return groups;

        static double Round(double units) => Math.Round(units, 3) + 0.0;
    }

    private readonly record struct Stretch(long LastRow, Figures Figures, Look Look);

    private readonly record struct Group(long LastRow, int Members);
}
