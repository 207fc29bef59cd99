using Assortment.Files.Writing;
using ExcelDataReader;

namespace Assortment.Files.Tests.Writing;

public class TableTests
{
    private static readonly string[] Headers = ["sku", "name", "units"];

    [Fact]
    public void The_clean_table_reads_back_exactly()
    {
        SkuRow[] rows =
        [
            new("N", "Total", "007", 1.125, 0.1 + 0.2) { Name = "=1+1", Brand = "'@home", Tags = ["eco", "own label"] },
            new("N", "A, \"B\"", "-5", 1 / 3.0, -1e-20) { Name = "two\nlines", Listing = SkuListing.MustKeep },
            new("S", "Total", "Total", 1e15, 2) { Listing = SkuListing.MustDelist, KeepingCost = 0, Space = 1.234 },
        ];
        var table = new StringWriter();

        CleanTable.Write(table, rows);

        var read = Import(table.ToString()).Rows;
        Assert.Equal(rows.Select(row => row with { Tags = [] }), read.Select(row => row with { Tags = [] }));
        Assert.Equal(rows.Select(row => row.Tags), read.Select(row => row.Tags));
    }

    [Fact]
    public void Optional_columns_are_written_only_where_used()
    {
        var table = new StringWriter();

        CleanTable.Write(table, [new("", "A", "01", 2, -0.5)]);

        Assert.Equal("store,category,sku,name,brand,units,unit_margin\n,A,01,,,2,-0.5\n", table.ToString());
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData(" @x", "' @x")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void Csv_text_never_becomes_a_formula(string text, string written)
    {
        var table = new StringWriter();

        CsvTable.WriteRow(table, [text, -1.5, (double?)null]);

        Assert.Equal($"{written},-1.5,\n", table.ToString());
    }

    [Fact]
    public async Task A_csv_file_has_the_mark_that_Excel_needs()
    {
        using var folder = new TemporaryFolder();

        await new TableFile(folder.PathOf("out.CSV"), []).WriteAsync(Headers, [["01", "ş", 2]]);

        Assert.Equal(
            "\uFEFFsku,name,units\n01,ş,2\n"u8.ToArray(), await File.ReadAllBytesAsync(folder.PathOf("out.CSV")));
    }

    [Fact]
    public async Task A_workbook_keeps_text_as_text_and_numbers_as_numbers()
    {
        using var folder = new TemporaryFolder();
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);

        await new TableFile(folder.PathOf("out.xlsx"), []).WriteAsync(Headers, [["007", "=1<2\u0001", -1.5]]);

        using var sheet = ExcelReaderFactory.CreateReader(File.OpenRead(folder.PathOf("out.xlsx")));
        Assert.True(sheet.Read() && sheet.Read());
        Assert.Equal<object>(["007", "=1<2\u0001", -1.5], [sheet[0], sheet[1], sheet[2]]);
    }

    [Fact]
    public async Task Any_text_survives_a_workbook()
    {
        string[] texts =
        [
            "BOLT_x1000_ZN", "_x005F_", "_x0041_x0042_", "_x0041\uFFFF", "a\uFFFFb\uFFFE", " padded ", "a\r\nb\tc",
            "😀", "half \uD83D", new('_', 32_767), string.Concat(Enumerable.Repeat("_x0041_", 4681)),
        ];

        var (read, warning) = await ThroughWorkbookAsync(texts);

        Assert.Equal(texts, read);
        Assert.Null(warning);
    }

    [Fact]
    public async Task Text_that_no_cell_can_hold_is_cut_between_characters_with_a_warning()
    {
        var (read, warning) = await ThroughWorkbookAsync(["ok", new('a', 40_000), new string('a', 32_766) + "😀"]);

        Assert.Equal(["ok", new('a', 32_767), new('a', 32_766)], read);
        Assert.Matches("2 cells is cut.*row 3, column 1", warning);
    }

    [Fact]
    public void Another_extension_is_refused() =>
        Assert.Contains(".csv or .xlsx", Assert.Throws<BadFileException>(() => new TableFile("out.txt", [])).Message);

    private static async Task<(List<string> Read, string? Warning)> ThroughWorkbookAsync(string[] texts)
    {
        using var folder = new TemporaryFolder();
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        var file = new TableFile(folder.PathOf("out.xlsx"), []);
        await file.WriteAsync(["name"], texts.Select(text => new Cell[] { text }));

        using var sheet = ExcelReaderFactory.CreateReader(File.OpenRead(folder.PathOf("out.xlsx")));
        List<string> read = [];
        while (sheet.Read())
        {
            read.Add(sheet.GetString(0));
        }

        return (read[1..], file.Warning);
    }
}
