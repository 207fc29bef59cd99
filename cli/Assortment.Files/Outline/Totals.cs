using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>Tells totals from products, whatever those are called, and checks each against the rows above it.</summary>
internal sealed class Totals(Layout layout, NumberReader numbers, Notes notes)
{
    private const int MaxGroupStarts = 100_000;

    // A total's money may hold a little that its rows lack, such as postage.
    private const double MoneySlack = 0.1;

    private readonly int moneyColumn = Figures.MoneyColumn(layout);

    // The running sums of units and money at each place where a group may have begun.
    private readonly Dictionary<double, double?> groupStarts = new() { [0] = 0 };
    private Figures sum;
    private bool? endsInTotal;

    /// <summary>The numbers of the rows whose figures alone show them to be totals.</summary>
    public HashSet<long> Proven { get; set; } = [];

    public void Add(Row product) =>
        sum += new Figures(numbers.PeekUnits(product) ?? 0, numbers.Peek(product, moneyColumn), Rows: 1);

    public void StartGroup()
    {
        if (groupStarts.Count == MaxGroupStarts)
        {
            groupStarts.Clear();
            groupStarts[0] = 0;
        }

        groupStarts[Math.Round(sum.Units, 3)] = sum.Money ?? 0;
    }

    /// <summary>What the row is the total of, folded and perhaps empty; null if it is no total.</summary>
    /// <param name="row">Any row below the header.</param>
    /// <param name="isGroup">Whether a folded label is that of a group above.</param>
    public string? Recognise(Row row, Func<string, bool> isGroup)
    {
        var (sku, name) = (row[layout[Field.Sku]].Text, row[layout[Field.Name]].Text);
        if (IsPlainlyProduct(row) && !(Proven.Contains(row.Number) && !sku.Any(char.IsAsciiDigit)))
        {
            return null;
        }

        var key = sku != "" ? sku : name;
        var subject = key != "" ? TotalLabel.Subject(key) : LabelBesideKey(row);
        var isTotal = (key, subject) switch
        {
            ("", not null) => true,
            ("", null) => AddsUp(row),
            (_, "") => true,
            (_, not null) when isGroup(subject) => IsSparse(row) || AddsUp(row),
            (_, not null) when HasGaps(row) => SumsSeveral(row) || (LacksRates(row) && (sku == "" || name == "")),
            (_, not null) => IsSparse(row) && SumsSeveral(row) && IsBeyondChance(row),
            _ when LabelBesideKey(row) == "" => sku == "" || SumsSeveral(row),

            // A total in a language that we do not know.
            _ => LacksRates(row) && !key.Any(char.IsAsciiDigit) && SumsSeveral(row),
        };
        if (isTotal || Proven.Contains(row.Number))
        {
            return subject ?? "";
        }

        if (subject is not null && SumsSeveral(row))
        {
            UnmarkedTotals.WarnOf(row, "above", layout, notes);
        }

        return null;
    }

    public void Skip(Row total)
    {
        var example = layout.Describe(total);
        notes.Tally(NoteKind.Assumption, $"{layout.Table.Name}: totals and subtotals are left out", example);
        if (sum.Rows > 0 && numbers.PeekUnits(total) is { } stated && !AddsUp(total))
        {
            notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: totals differ from the units in the rows above them",
                $"{example} says {Words.Show(stated)}");
        }

        StartGroup();
    }

    private bool IsPlainlyProduct(Row row) =>
        row[layout[Field.Sku]].Text is not "" and var sku && !LacksRates(row) && !Lacks(row, Field.Category)
        && (!row[layout[Field.Name]].IsEmpty || layout.IsClean || (sku.Any(char.IsAsciiDigit) && !IsSparse(row)));

    private string? LabelBesideKey(Row row) => row.FilledColumns
        .Where(column => column != layout[Field.Brand] && !layout.NumberColumns.Contains(column))
        .Select(column => TotalLabel.Subject(row[column].Text))
        .FirstOrDefault(subject => subject is not null);

    private bool IsSparse(Row row) =>
        HasGaps(row) || (!layout.Has(Field.Category) && row[layout.KeyColumn].Text.Contains(' '));

    /// <summary>Whether the row lacks something that describes a product or a sale.</summary>
    private bool HasGaps(Row row) =>
        Lacks(row, Field.Sku) || Lacks(row, Field.Name) || Lacks(row, Field.Category) || LacksRates(row);

    private bool LacksRates(Row row) =>
        Lacks(row, Field.Date) || Lacks(row, Field.UnitPrice) || Lacks(row, Field.UnitMargin);

    private bool Lacks(Row row, Field field) => layout[field] != Layout.None && row[layout[field]].IsEmpty;

    private bool SumsSeveral(Row row) => sum.Rows >= 2 && AddsUp(row);

    private bool AddsUp(Row row) => MoneyAbove(row) is not null;

    /// <summary>The money of the rows whose units add up to this row's; null if none do.</summary>
    private double? MoneyAbove(Row row) =>
        sum.Rows > 0 && numbers.PeekUnits(row) is { } units && (units != 0 || row[layout.KeyColumn].IsEmpty)
            ? sum.Money - groupStarts.GetValueOrDefault(Math.Round(sum.Units - units, 3))
            : null;

    /// <summary>Units add up easily. So must the money; or, with none, the table must end in a total.</summary>
    private bool IsBeyondChance(Row row) => numbers.Peek(row, moneyColumn) is { } money
        ? Math.Abs(money - MoneyAbove(row) ?? 0) <= MoneySlack * Math.Abs(money)
        : endsInTotal ??= LastKey() is var key && (key == "" || TotalLabel.Subject(key) is not null);

    private string LastKey() => layout.Body().Where(row => numbers.PeekUnits(row) is not null).Select(layout.KeyOf)
        .LastOrDefault(key => !TotalLabel.IsMean(key), "");
}
