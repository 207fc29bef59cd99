using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>One <c>--column FIELD=HEADER</c>.</summary>
/// <param name="Field">What the column holds.</param>
/// <param name="Header">
/// Its header, or #N for the Nth column, or empty where no column is to be read as the field.
/// </param>
/// <param name="Month">Set where FIELD is a month, whose units the column holds.</param>
internal sealed record ColumnChoice(Field Field, string Header, SaleDate? Month = null)
{
    public static ColumnChoice Parse(string text, string flag)
    {
        if (text.Split('=', 2) is not [var name, var header])
        {
            throw new BadFileException($"{flag} takes FIELD=HEADER, as in {flag} units=Qty, not {Words.Quote(text)}.");
        }

        header = Words.Tidy(header);
        if (header != "" && DateText.Parse(name) is { DayFirst: { Year: > 0, Day: 0 } month, OtherWords: "" })
        {
            return new ColumnChoice(Field.Units, header, month);
        }

        var named = Fields.Nameable.Where(field => Words.Fold(field.Name()) == Words.Fold(name)).Cast<Field?>();
        return (named.FirstOrDefault() ?? Vocabulary.Find(name)?.Field) switch
        {
            (< Field.NetUnits or Field.VagueCost or Field.VagueMargin) and var field => new ColumnChoice(field, header),
            _ => throw new BadFileException($"{flag}: {Words.Quote(name)} is no field. The fields are "
                + $"{string.Join(", ", Fields.Nameable.Select(field => field.Name()))}, and a month as YYYY-MM."),
        };
    }

    /// <summary>The columns with this header: letter for letter, or else loosely.</summary>
    public List<int> FindIn(Row row)
    {
        if (row.FilledColumns.Where(column => row[column].Text == Header).ToList() is [_, ..] exact)
        {
            return exact;
        }

        if (Header is ['#', .. var digits] && int.TryParse(digits, out var position))
        {
            return position >= 1 && position <= row.Width ? [position - 1] : [];
        }

        var key = Vocabulary.Key(Header);
        return [.. row.FilledColumns.Where(column => key != "" && Vocabulary.Key(row[column].Text) == key)];
    }
}
