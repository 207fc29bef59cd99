using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>How a row with figures differs from the table's products.</summary>
[Flags]
internal enum Look
{
    Product = 0,
    NoStore = 1 << 0,
    NoCategory = 1 << 1,
    NoSku = 1 << 2,
    NoName = 1 << 3,
    NoDate = 1 << 4,
    NoPrice = 1 << 5,
    NoCost = 1 << 6,

    /// <summary>It names nothing, or says just Total.</summary>
    NoProduct = 1 << 7,
    TotalOfOwnGroup = 1 << 8,
    TotalOfSomething = 1 << 9,
    NamedAsItsGroup = 1 << 10,

    /// <summary>It has a single label, or lacks the money per unit that products have.</summary>
    LikeHeading = 1 << 11,
    AnyTotal = NoProduct | TotalOfOwnGroup | TotalOfSomething,
}

/// <summary>Learns from a sample which cells a product fills, and tells how other rows differ.</summary>
internal sealed class RowLooks
{
    private readonly Layout layout;
    private readonly (int Column, Look Gap)[] labels;
    private readonly (int Column, Look Gap)[] rates;
    private readonly int groupColumn;
    private readonly bool hasMoney;
    private readonly Look productGaps;

    public RowLooks(Layout layout, List<Row> sample)
    {
        this.layout = layout;
        labels =
        [
            (layout[Field.Store], Look.NoStore), (layout[Field.Category], Look.NoCategory),
            (layout[Field.Sku], Look.NoSku), (layout[Field.Name], Look.NoName), (layout[Field.Date], Look.NoDate),
        ];
        rates =
        [
            (layout.FirstOf(Field.UnitPrice), Look.NoPrice),
            (layout.FirstOf(Field.UnitCost, Field.UnitMargin), Look.NoCost),
        ];
        groupColumn = layout.FirstOf(Field.Category, Field.Store);
        hasMoney = Figures.MoneyColumn(layout) != Layout.None;

        // Products are the fullest of the common kinds of row.
        productGaps = sample.Where(row => layout.KeyOf(row) != "").GroupBy(Gaps)
            .OrderByDescending(same => 4 * same.Count() >= sample.Count)
            .ThenByDescending(same => FilledIn(same.First(), labels) + FilledIn(same.First(), rates))
            .ThenByDescending(same => same.Count())
            .Select(same => same.Key)
            .FirstOrDefault();
    }

    public Look Of(Row row)
    {
        var (gaps, key) = (Gaps(row) & ~productGaps, layout.KeyOf(row));
        var isCodedAndNamed = !row[layout[Field.Sku]].IsEmpty && !row[layout[Field.Name]].IsEmpty;
        var subject = gaps == Look.Product && isCodedAndNamed ? null : TotalLabel.Subject(key);
        if (key == "" || subject == "")
        {
            return Look.NoProduct;
        }

        var group = row[groupColumn].Text;
        var wording = subject is null ? (key == group ? Look.NamedAsItsGroup : Look.Product)
            : subject == Words.Fold(group) ? Look.TotalOfOwnGroup
            : Look.TotalOfSomething;
        if (wording == Look.Product && !row[layout[Field.Date]].IsEmpty)
        {
            return Look.Product;
        }

        var isLikeHeading = (gaps & (Look.NoPrice | Look.NoCost)) != 0
            || (gaps != Look.Product && FilledIn(row, labels) == 1 && (hasMoney || FilledIn(row, rates) == 0));
        return gaps | wording | (isLikeHeading ? Look.LikeHeading : Look.Product);
    }

    private static int FilledIn(Row row, (int Column, Look Gap)[] cells) =>
        cells.Count(cell => !row[cell.Column].IsEmpty);

    private Look Gaps(Row row) => labels.Concat(rates).Where(cell => row[cell.Column].IsEmpty)
        .Aggregate(Look.Product, (gaps, cell) => gaps | cell.Gap);
}
