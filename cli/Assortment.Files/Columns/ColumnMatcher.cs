using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Gives each field its column: the user's choices first, then the headers that are known.</summary>
internal sealed class ColumnMatcher(Layout layout, Notes notes)
{
    private static readonly Field[] Margins = [Field.UnitMargin, Field.Profit, Field.VagueProfit];
    private static readonly Field[] Costs = [Field.UnitCost, Field.TotalCost, Field.VagueCost];

    private static readonly Field[] Shares =
        [Field.MarginPercent, Field.MarginRatio, Field.MarkupPercent, Field.VagueMargin];

    private static readonly Field[] Prices =
        [Field.UnitPrice, Field.Revenue, Field.GrossRevenue, Field.VagueAmount, Field.VagueTotal];

    private readonly HashSet<int> chosenColumns = [];
    private readonly HashSet<Field> chosenFields = [];
    private readonly List<(Field Field, int Column)> runnersUp = [];

    private Row Header => layout.Header;

    private FileSettings Settings => layout.Settings;

    private IEnumerable<int> FreeColumns => Header.FilledColumns.Except(chosenColumns);

    public static Layout Match(Table table, Notes notes)
    {
        var header = MonthColumns.JoinWithRowAbove(table, HeaderRow.Find(table));
        var choices = table.Settings.Columns
            .Where(choice => !table.Settings.IsShared || choice.Header == "" || choice.FindIn(header).Count > 0);
        var layout = new Layout(table with { Settings = table.Settings with { Columns = [.. choices] } }, header);
        var matcher = new ColumnMatcher(layout, notes);
        matcher.ApplyChoices();
        matcher.MatchKnownHeaders();
        matcher.MatchMonths();
        if (KeyColumn.NameByHeadings(layout, notes) is { } named)
        {
            return Match(named, notes);
        }

        KeyColumn.Check(layout, notes);
        DateColumn.Find(layout, notes);
        DateColumn.SuggestLaunch(layout, notes);
        OrderColumns.Find(layout, notes);
        matcher.NameRunnersUp();
        layout.AttributeColumns = [.. table.Settings.Options.Attributes.Select(matcher.FindAttribute)];
        return layout;
    }

    private void ApplyChoices()
    {
        var flag = Settings.Flag("column");
        foreach (var choice in Settings.Columns)
        {
            var isRepeated = choice.Month is null
                ? !chosenFields.Add(choice.Field)
                : layout.Months.Exists(month => month.Month == choice.Month);
            if (isRepeated)
            {
                throw new BadFileException($"{flag} names {choice.Month?.ToString() ?? choice.Field.Name()} twice.");
            }

            if (choice.Header == "")
            {
                continue;
            }

            var column = choice.FindIn(Header) switch
            {
                [var only] => only,
                [] => throw new BadFileException($"{layout.Place(Header)}: {flag} names {Words.Quote(choice.Header)}, "
                    + $"but the headers are {layout.ListHeaders()}."),
                var several => throw Repeated(choice.Field, several[0], several[1]),
            };
            chosenColumns.Add(column);
            if (choice.Field.IsNumber())
            {
                layout.NumberColumns.Add(column);
            }

            if (choice.Month is null)
            {
                layout[choice.Field] = column;
            }
            else
            {
                layout.Months.Add(new MonthColumns(column, new() { [Field.Units] = column }, choice.Month));
            }
        }
    }

    private void MatchKnownHeaders()
    {
        var known = FreeColumns.Select(column => (Column: column, Term: Vocabulary.Find(Header[column].Text)!))
            .Where(match => match.Term is not null)
            .ToList();
        layout.NumberColumns.UnionWith(known.Where(match => match.Term.Field.IsNumber()).Select(match => match.Column));
        var hasPrice = known.Select(match => match.Term.Field).Concat(chosenFields).Any(Prices.Contains);
        foreach (var rivals in known.GroupBy(match => match.Term.Field).Where(rivals => IsOpen(rivals.Key, hasPrice)))
        {
            var ranked = rivals.OrderBy(match => layout.IsBlank(match.Column))
                .ThenBy(match => TaxWords.Includes(Header[match.Column].Text))
                .ThenBy(match => match.Term.Rank)
                .ThenByDescending(match => TaxWords.Excludes(Header[match.Column].Text))
                .ToList();
            var (field, best) = (rivals.Key, ranked[0].Column);
            layout[field] = best;
            if (ranked is not [_, var next, ..] || layout.IsBlank(next.Column) || field >= Field.NetUnits
                || field.IsIncidental())
            {
                continue;
            }

            if (Header[next.Column].Text.Equals(Header[best].Text, StringComparison.OrdinalIgnoreCase))
            {
                throw Repeated(field, best, next.Column);
            }

            if (field != Field.Name)
            {
                runnersUp.Add((field, next.Column));
            }
        }

        if (layout.Has(Field.NetUnits))
        {
            layout[Field.Units] = layout[Field.NetUnits];
            layout[Field.Returns] = chosenFields.Contains(Field.Returns) ? layout[Field.Returns] : Layout.None;
        }
    }

    /// <summary>False where the user chose the field, or another way to the same end.</summary>
    private bool IsOpen(Field field, bool hasPrice)
    {
        Field[] overruledBy = field switch
        {
            // A percentage makes a margin with either the price or the cost.
            _ when Costs.Contains(field) => [.. Margins, .. Costs, .. hasPrice ? Shares : []],
            _ when Margins.Contains(field) || Shares.Contains(field) => [.. Margins, .. Costs, .. Shares],
            _ => Prices.Contains(field) ? Prices : [],
        };
        var meant = field switch
        {
            Field.NetUnits => Field.Units,
            Field.VagueReturns => Field.Returns,
            Field.VagueDiscount => Field.Discount,
            _ => field,
        };
        return !chosenFields.Contains(meant) && !overruledBy.Intersect(chosenFields).Any(layout.Has);
    }

    private void MatchMonths()
    {
        if (layout.Months.Count == 0 && !Settings.IsCatalog && !chosenFields.Contains(Field.Units))
        {
            // Beside a column of units, a lone month or two is more likely a word such as Out or Set.
            var found = MonthColumns.Find(layout, FreeColumns);
            var isDated = found.Count(month => Header[month.DateColumn].Text.Any(char.IsAsciiDigit)) >= 2;
            layout.Months.AddRange(!layout.Has(Field.Units) || isDated || found.Count >= 3 ? found : []);
        }

        if (layout.Months.Count > 0)
        {
            layout.NumberColumns.UnionWith(layout.Months.SelectMany(month => month.Columns.Values));
            layout[Field.Units] = layout[Field.Returns] = layout[Field.Date] = Layout.None;
            foreach (var column in MonthColumns.FindUnread(layout, FreeColumns))
            {
                notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: columns that name another month are not used"
                    + (Settings.Columns.Any(choice => choice.Month is not null) ? ""
                        : ", unless each month is named with --column YYYY-MM=HEADER"), layout.Title(column));
            }
        }
    }

    private void NameRunnersUp()
    {
        foreach (var (field, column) in runnersUp.Where(IsStillRival))
        {
            notes.Assume($"{layout.Table.Name}: {layout.Title(layout[field])} is read as {field.Name()}; "
                + $"{layout.Flag(field, column)} takes the other candidate.");
        }

        bool IsStillRival((Field Field, int Column) rival) =>
            layout[rival.Field] != Layout.None && rival.Column != layout[Field.OrderDiscount];
    }

    /// <summary>By its header; or else by the name of a field, such as brand.</summary>
    private int FindAttribute(string name) => new ColumnChoice(default, Words.Tidy(name)).FindIn(Header)
        .Concat(Fields.Nameable.Where(field => field.Name() == name).Select(field => layout[field]))
        .FirstOrDefault(Layout.None);

    private BadFileException Repeated(Field field, int first, int second) => new(
        $"{layout.Place(Header, first)} stands twice. Choose with {layout.Flag(field, first)} or "
            + $"{layout.Flag(field, second)}.");
}
