using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>Finds the header below any title rows: the first row that names the most fields.</summary>
internal static class HeaderRow
{
    private const int MaxTitleRows = 60;

    public static Row Find(Table table)
    {
        if (table.Head.Count == 0)
        {
            throw new BadFileException($"{table.Name} is empty.");
        }

        if (table.Settings.HeaderRow is { } number)
        {
            return table.Rows.TakeWhile(row => row.Number <= number).FirstOrDefault(row => row.Number == number)
                ?? throw new BadFileException($"{table.Name}: --header-row {number} is empty or past the end.");
        }

        var width = UsualWidth(table);
        return BestScore(table) >= 2 ? Best(table)! : table.Head.First(row => row.FilledCount >= width);
    }

    public static int BestScore(Table table) => Best(table) is { } row ? FieldsIn(row, table.Settings).Count : 0;

    public static int UsualWidth(Table table) =>
        table.Head.Count == 0 ? 0 : table.Head.CountBy(row => row.FilledCount).MaxBy(width => width.Value).Key;

    /// <summary>Whether a sheet seems to hold the kind of table that is wanted.</summary>
    public static bool LooksComplete(Table table)
    {
        var fields = Best(table) is { } row ? FieldsIn(row, table.Settings) : [];
        return fields.Count >= 2 && fields.Overlaps([Field.Sku, Field.Name])
            && table.Settings.IsCatalog != fields.Overlaps([Field.Units, Field.NetUnits, Field.VagueAmount]);
    }

    private static Row? Best(Table table) =>
        table.Head.Take(MaxTitleRows).MaxBy(row => FieldsIn(row, table.Settings).Count);

    private static HashSet<Field> FieldsIn(Row row, FileSettings settings)
    {
        var chosen = settings.Columns.Where(choice => !choice.Header.StartsWith('#') && choice.FindIn(row).Count > 0);
        HashSet<Field> fields = [.. chosen.Select(choice => choice.Field)];
        var texts = row.FilledColumns.Take(1000).Select(column => row[column].Text).ToList();
        fields.UnionWith(texts.Select(Vocabulary.Find).OfType<Term>().Select(term => term.Field));
        if (fields.Count > 0 && texts.Exists(text => text.Length < 40 && DateText.Parse(text) is { OtherWords: "" }))
        {
            fields.Add(Field.Units);
        }

        return fields;
    }
}
