using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Which column of a table holds which field.</summary>
internal sealed class Layout(Table table, Row header)
{
    public const int None = -1;

    private static readonly HashSet<string> MonthHeaders =
        Words.Set("Period, Dönem, Ay, Monat, Mois, Mes, Mese, Maand, Месяц, Период, 月份");

    private readonly int[] columns = [.. Enum.GetValues<Field>().Select(_ => None)];

    public Table Table => table;

    public Row Header => header;

    /// <summary>The first rows below the header.</summary>
    public IReadOnlyList<Row> Sample { get; } = [.. table.Head.Where(row => row.Number > header.Number)];

    /// <summary>Empty unless the table has a column per month.</summary>
    public List<MonthColumns> Months { get; } = [];

    /// <summary>Every column known to hold numbers, used or not.</summary>
    public HashSet<int> NumberColumns { get; } = [];

    /// <summary>The columns that only the first line of an order fills, for all its lines.</summary>
    public HashSet<int> OrderColumns { get; } = [];

    /// <summary>The column of each attribute that was asked for, or <see cref="None"/>.</summary>
    public int[] AttributeColumns { get; set; } = [];

    /// <summary>The columns with a header that nothing is read from so far.</summary>
    public IEnumerable<int> UnusedColumns => header.FilledColumns.Except(columns).Except(NumberColumns);

    /// <summary>Where the tax is split over several columns: those. Reading any of them gives their sum.</summary>
    public int[] TaxParts { get; set; } = [];

    /// <summary>True where the figures prove that the price is without tax.</summary>
    public bool TaxComesOnTop { get; set; }

    public FileSettings Settings => table.Settings;

    public bool HasRevenue => Has(Field.Revenue) || Has(Field.GrossRevenue);

    public bool HasPrice => HasRevenue || Has(Field.UnitPrice);

    public bool HasStatedMargin => Has(Field.UnitMargin) || Has(Field.Profit);

    /// <summary>True for the importer's own format, which has one row per SKU and a decimal point.</summary>
    public bool IsClean => !Has(Field.Date) && IsNamed(Field.Sku) && IsNamed(Field.Units) && IsNamed(Field.UnitMargin);

    /// <summary>True where each row's date stands for a week.</summary>
    public bool IsWeekly => Words.Fold(header[this[Field.Date]].Text).Contains("week", StringComparison.Ordinal);

    /// <summary>True where the header says that each row's date stands for a month.</summary>
    public bool IsMonthly => Words.Fold(header[this[Field.Date]].Text) is var title
        && (MonthHeaders.Contains(title) || title.Contains("month", StringComparison.Ordinal));

    /// <summary>The column that identifies a product.</summary>
    public int KeyColumn => Has(Field.Sku) ? this[Field.Sku] : this[Field.Name];

    /// <summary>The field's column, or <see cref="None"/>.</summary>
    public int this[Field field]
    {
        get => columns[(int)field];
        set => columns[(int)field] = value;
    }

    public bool Has(Field field) => this[field] != None || (Months.Count > 0 && Months[0].Columns.ContainsKey(field));

    /// <summary>The column of the first of these fields that has one, be it a month's; or <see cref="None"/>.</summary>
    public int FirstOf(params Field[] fields) => fields.Where(Has)
        .Select(field => Months is [var month, ..] ? month.Columns.GetValueOrDefault(field, this[field]) : this[field])
        .FirstOrDefault(None);

    /// <summary>The row's SKU, or else its name.</summary>
    public string KeyOf(Row row) => (row[this[Field.Sku]] is { IsEmpty: false } sku ? sku : row[this[Field.Name]]).Text;

    public bool IsBlank(int column) => Sample.All(row => row[column].IsEmpty);

    /// <summary>Whether the sample has a number other than 0 in the column.</summary>
    public bool HasAmounts(int column) => Sample.Any(row => row[column].AsNumber() is { WithPoint: not 0 });

    public IEnumerable<Row> Body() => table.Rows.Where(row => row.Number > header.Number);

    public string Title(int column) => header[column].IsEmpty ? $"column {column + 1}"
        : "column " + string.Join(" plus ", (TaxParts.Contains(column) ? TaxParts : [column])
            .Select(part => Words.Quote(header[part].Text)));

    public string Place(Row row) => $"{table.Name}, row {row.Number}";

    public string Place(Row row, int column) => $"{Place(row)}, {Title(column)}";

    /// <summary>The row's number and its product, or else its first words, for a note.</summary>
    public string Describe(Row row) =>
        KeyOf(row) is not "" and var key ? $"row {row.Number} {Words.Quote(key)}" : row.ToString();

    /// <summary>The option that reads this column as that field, ready to paste.</summary>
    public string Flag(Field field, int column)
    {
        var text = header[column].Text;
        var isSafe = text != "" && text.All(c => char.IsLetterOrDigit(c) || " _-./()%#".Contains(c))
            && header.FilledColumns.Count(other => header[other].Text == text) == 1;
        var choice = $"{field.Name()}={(isSafe ? text : $"#{column + 1}")}";
        return $"{table.Settings.Flag("column")} {(choice.AsSpan().ContainsAny(" ()") ? $"\"{choice}\"" : choice)}";
    }

    public string ListHeaders() =>
        string.Join(", ", header.FilledColumns.Take(40).Select(column => Words.Quote(header[column].Text)));

    private bool IsNamed(Field field) =>
        header[this[field]].Text.Equals(field.Name(), StringComparison.OrdinalIgnoreCase);
}
