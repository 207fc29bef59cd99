using System.Globalization;
using Assortment.TestKit;
using Sylvan.Data.Csv;

namespace Assortment.Files.Tests.Reading;

public class ExportTests
{
    private static readonly SkuRow[] Right =
    [
        new("", "Premium", "00101", 24, 2.5) { Name = "Argan Repair 400 ml" },
        new("", "Premium", "00102", 6, 3.25) { Name = "Işıltı Şampuanı 300 ml" },
        new("", "Premium", "00103", 1, 0.75) { Name = "Silver Care, travel size" },
        new("", "Premium", "00104", 0, 2) { Name = "Keratin 250 ml" },
        new("", "Budget", "00201", 1320, 0.4) { Name = "Family Fresh 1 l" },
        new("", "Budget", "00202", 90, -0.1) { Name = "Apple 500 ml" },
        new("", "Budget", "00203", 12, 0.6) { Name = "Kids 250 ml" },
        new("", "Budget", "00204", 3, 0.2) { Name = "Nettle 500 ml" },
    ];

    [Theory]
    [InlineData("clean.csv", true)]
    [InlineData("turkish_excel.csv", true)]
    [InlineData("grouped_subtotals.csv", true)]
    [InlineData("item_summary.csv", false)]
    [InlineData("accounting_format.csv", false)]
    public void Each_export_gives_the_same_table_without_a_warning(string file, bool listsUnsold)
    {
        var result = Importer.Import(Export(file), new());

        Assert.Equal(Right.Where(row => listsUnsold || row.Units > 0), result.Rows);
        Assert.Empty(result.Said(NoteKind.Warning));
    }

    [Fact]
    public void Month_columns_give_it_too_but_for_the_sku_that_is_blank_throughout()
    {
        var result = Importer.Import(Export("month_columns.txt"), new());

        Assert.Equal(Right.Where(row => row.Units > 0), result.Rows);
        Assert.Matches("^.*not in the table \\(1\\): \"00104\".$", result.Said(NoteKind.Warning));
        Assert.Single(result.Notes, note => note.Text.Contains("of one month"));
    }

    [Fact]
    public void Line_items_are_netted_and_priced_from_the_catalog()
    {
        var options = new ImportOptions { Catalog = Export("line_items_costs.csv"), From = "2026-03", To = "2026-03" };

        Assert.Equal(Right.Where(row => row.Units > 0), Importer.Import(Export("line_items.csv"), options).Rows);
    }

    [Fact]
    public void A_bare_margin_is_refused_with_an_option_that_works()
    {
        var file = File.ReadAllBytes(Export("ambiguous_margin.csv"));

        Assert.StartsWith("sales, row 2, column \"Margin\"", Refusal(file));
        Assert.Contains("--column margin_percent=Margin", Refusal(file));
        Assert.Equal(2.502, Import(file, new() { Columns = ["margin_percent=Margin"] }).Rows[0].UnitMargin);
    }

    [Fact]
    public void The_notes_say_how_each_column_was_read()
    {
        var said = Importer.Import(Export("item_summary.csv"), new()).Said(NoteKind.Reading);

        Assert.Contains("\"Items refunded\" is read as returns", said);
        Assert.Contains("\"Margin\" is not used", said);
        Assert.Contains("comes from profit", said);
    }

    [Fact]
    public void The_Iowa_table_is_read_as_it_stands()
    {
        var result = Importer.Import(Repository.OutsideFile("data/iowa_stores.csv"), new());

        Assert.Equal(IowaStores(), result.Rows);
        Assert.All(result.Notes, note => Assert.Equal(NoteKind.Reading, note.Kind));
    }

    [Fact]
    public void Iowa_order_lines_give_their_stores_units()
    {
        var catalog = Repository.OutsideFile("data/iowa_catalogue.csv");
        var options = new ImportOptions { Catalog = catalog, From = "2022-05", To = "2022-10", PlainMean = true };

        var rows = Importer.Import(Repository.OutsideFile("data/iowa_order_lines.csv"), options).Rows;

        Assert.Equal(Units(IowaStores().Where(row => row.Store is "2616" or "4025" or "5662")), Units(rows));

        static IEnumerable<(string, string, string, double)> Units(IEnumerable<SkuRow> rows) =>
            rows.Select(row => (row.Store, row.Category, row.Sku, Math.Round(row.Units, 4))).Order();
    }

    private static IEnumerable<SkuRow> IowaStores()
    {
        using var csv = CsvDataReader.Create(Repository.OutsideFile("data/iowa_stores.csv"));
        while (csv.Read())
        {
            yield return new(Text(0), Text(1), Text(2), Number(5), Number(6)) { Name = Text(3), Brand = Text(4) };
        }

        string Text(int column) => csv.GetString(column).Trim();
        double Number(int column) => double.Parse(Text(column), CultureInfo.InvariantCulture);
    }
}
