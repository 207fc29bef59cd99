using System.IO.Compression;
using System.Text;

namespace Assortment.Files.Tests.Reading;

public sealed class SeveralFileTests : IDisposable
{
    private const string Both = "Fig Soda 24.9488 2.5; Pear Fizz 7.9836 3";
    private const string Header = "Date,SKU,Qty,Unit Margin / ";

    private static readonly string May = File.ReadAllText(Export("Misleading/several-1.csv"));
    private static readonly string June = File.ReadAllText(Export("Misleading/several-2.csv"));

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Files_with_their_own_headers_are_one_export()
    {
        var result = ImportAll(new(), May, June);

        Assert.Equal(Both, result.Summary());
        Assert.DoesNotContain("repeat", result.Said());
        Assert.Single(result.Notes, note => note.Text.Contains("\"Qty\" is read as units"));
    }

    [Fact]
    public void A_mapped_header_holds_where_it_stands_and_must_stand_somewhere()
    {
        string[] files =
            ["SKU,Qty,Unit Margin / a,1,2", "SKU,Kpl,Unit Margin / b,2,2", "SKU,Antal,Unit Margin / c,3,2"];
        var options = Options("column units=Kpl | column units=Antal");

        var refusal =
            Assert.Throws<BadFileException>(() => ImportAll(Options("column store=Shpo"), files[0], files[0]));

        Assert.Equal("a 1 2; b 2 2; c 3 2", ImportAll(options, files).Summary());
        Assert.Contains("no column \"Shpo\"", refusal.Message);
    }

    [Fact]
    public void A_folder_is_too_without_its_catalog_and_strays()
    {
        folder.Write("may.csv", May);
        folder.Write("june.csv.gz", Gzip(June));
        folder.Write("~$may.xlsx", "lock");
        folder.Write("notes.pdf", "%PDF");
        folder.Write("july.csv", "Date,Item,Qty,Net Sales,COGS");
        var catalog = folder.Write("items.csv", "Name,Brand / Fig Soda,Alba / Pear Fizz,Alba");

        var result = Importer.Import(folder.PathOf(""), new() { Catalog = catalog });

        Assert.Equal(Both, result.Summary());
        Assert.Contains("\"notes.pdf\"", result.Said(NoteKind.Assumption));
    }

    [Fact]
    public void And_so_is_a_zip_archive() => Assert.Equal(
        Both, Import(Workbook.Zip(new() { ["a/may.csv"] = May, ["a/._may.csv"] = "\0", ["b.txt"] = June })).Summary());

    [Theory]
    [InlineData(Header + "2026-05-01,a,1,2 / 2026-05-02,a,3,2",
        "Qty;SKU;Till;Unit Margin;Date / 3;a;1;2;2026-05-02", true)]
    [InlineData("SKU,Qty,Unit Margin / a,1,2 / b,2,2", "SKU,Qty,Unit Margin / b,2,2 / a,1,2", true)]
    [InlineData(Header + "2026-05-01,a,1,2 / 2026-05-01,b,3,2", Header + "2026-05-01,a,1,2 / 2026-05-01,b,1,2", false)]
    [InlineData("SKU,Qty,Unit Margin / a,1,2 / b,2,2", "SKU,Qty,Unit Margin / a,1,2 / b,5,2", false)]
    public void The_same_rows_twice_draw_a_warning(string first, string second, bool isWarned) =>
        Assert.Equal(isWarned, ImportAll(new(), first, second).Said().Contains("count those sales twice"));

    [Fact]
    public void One_files_dates_settle_the_order_of_anothers() => Assert.Contains(
        "2026-04-03 to 2026-04-13", ImportAll(new(), Header + "03/04/2026,a,1,2", Header + "13/04/2026,a,1,2").Said());

    [Fact]
    public void Undated_files_need_their_months()
    {
        const string Clean = "sku,units,unit_margin / a,4,2";

        Assert.Contains("--periods N", ImportAll(new(), Clean, "sku,units,unit_margin / a,2,2").Said(NoteKind.Warning));
        Assert.Equal("a 3 2", ImportAll(Options("periods 2"), Clean, "sku,units,unit_margin / a,2,2").Summary());
        Assert.Contains("has no dates", Assert.Throws<BadFileException>(() => ImportAll(new(), May, Clean)).Message);
    }

    [Fact]
    public void An_archive_that_is_cut_short_empty_or_out_of_all_proportion_is_refused()
    {
        var huge = May + new string(' ', 70 << 20);

        Assert.Contains("is damaged", Refusal(Gzip(May)[..^20]));
        Assert.Contains("no CSV or Excel file", Refusal(Workbook.Zip(new() { ["photo.jpg"] = "" })));
        Assert.Contains("past the limit of 200 times", Refusal(Gzip(huge)));
        Assert.Contains("past the limit of 200 times", Refusal(Workbook.Zip(new() { ["a.csv"] = huge })));
    }

    [Theory]
    [InlineData("PAR1\u0015\u0004", "a Parquet file")]
    [InlineData("Rar!\u001A\u0007", "a RAR archive")]
    public void A_format_that_is_not_read_is_named(string start, string format) =>
        Assert.Contains($"sales is {format}", Refusal(start));

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return bytes.ToArray();
    }

    private ImportResult ImportAll(ImportOptions options, params string[] files)
    {
        using var export = new SalesExport(
            [.. files.Select((text, i) => folder.Write($"{i}.csv", text))],
            standardInput: null,
            CancellationToken.None);
        return export.Import(options);
    }
}
