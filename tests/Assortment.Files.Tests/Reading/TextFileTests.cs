using System.Text;

namespace Assortment.Files.Tests.Reading;

public class TextFileTests
{
    private const string Header = "SKU,Name,Qty,Unit Margin\n";

    static TextFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Unicode_is_known_by_its_mark(string name)
    {
        var encoding = Encoding.GetEncoding(name);

        Assert.Equal(
            "Işıl 洗", Import([.. encoding.Preamble, .. encoding.GetBytes($"{Header}1,Işıl 洗,1,2")]).Rows[0].Name);
    }

    [Fact]
    public void Utf16_is_known_without_a_mark() =>
        Assert.Equal("Işıl", Import(Encoding.Unicode.GetBytes($"{Header}1,Işıl,1,2")).Rows[0].Name);

    [Theory]
    [InlineData(1252, "Crème brûlée")]
    [InlineData(1252, "Größe £2")]
    [InlineData(1252, "Loção de maçã")]
    [InlineData(1254, "Işıltı Şampuanı")]
    [InlineData(1250, "Żel do włosów")]
    [InlineData(1250, "Šampon pro děti řada")]
    [InlineData(1251, "Шампунь для волос")]
    [InlineData(1251, "Мыло")]
    [InlineData(1253, "Σαμπουάν για λιπαρά μαλλιά με άρωμα")]
    [InlineData(932, "さらさらシャンプーつめかえ用")]
    [InlineData(936, "洗发水", "单品编码,单品名称,数量,毛利\n")]
    [InlineData(866, "Мыло", "Артикул,Наименование,Количество,Валовая прибыль\n")]
    public void A_code_page_is_guessed_and_named(int codePage, string name, string header = Header)
    {
        var result = Import(Encoding.GetEncoding(codePage).GetBytes($"{header}1,{name},1,2"));

        Assert.Equal(name, result.Rows[0].Name);
        Assert.Matches(@"guessed to be \S+\. --encoding", result.Said(NoteKind.Assumption));
    }

    [Fact]
    public void The_option_overrides_the_guess()
    {
        var file = Encoding.Latin1.GetBytes($"{Header}1,é,1,2");

        Assert.Equal("й", Import(file, new() { Encoding = "cp1251" }).Rows[0].Name);
        Assert.Contains("line 2", Refusal(file, new() { Encoding = "utf8" }));
        Assert.Contains("is not known", Refusal(file, new() { Encoding = "klingon" }));
    }

    [Fact]
    public void A_stray_byte_in_Utf8_is_refused() =>
        Assert.Contains("line 3", Refusal([.. Encoding.UTF8.GetBytes($"{Header}1,é,1,2\n2,"), 0xE9, .. ",1,2"u8]));

    [Theory]
    [InlineData("SKU|Name|Qty|Unit Margin\r001|x, y|1|2\r", "x, y")]
    [InlineData("sep=:\nSKU:Name:Qty:Unit Margin\n001:x:1:2", "x")]
    [InlineData("Sales, March, by item\n\nSKU;Name;Qty;Unit Margin\n001;a,b,c,d,e;1;2", "a,b,c,d,e")]
    [InlineData("SKU, Name, Qty, Unit Margin\n001, \"x, y\", 1, 2", "x, y")]
    [InlineData(Header + "001,\"two\r\nlines\",1,2", "two\nlines")]
    [InlineData(Header + "001,5\" nail,1,2,,\n", "5\" nail")]
    [InlineData(Header + "=\"001\",#1 soap\0,1,2", "#1 soap")]
    [InlineData(Header + "'001,Cafe\u0301\u00A0noir,1,2\n\u001A", "Café noir")]
    public void Separators_and_quotes_are_read_as_meant(string file, string name) =>
        Assert.Equal([new SkuRow("", "All", "001", 1, 2) { Name = name }], Import(file).Rows);

    [Theory]
    [InlineData("", "sales is empty")]
    [InlineData(Header, "no products below its header")]
    [InlineData(Header + "1,x,1,320,2", "row 2: it has 5 cells and the header 4")]
    [InlineData(Header + "1,\"x,1,2\n2,y,1,2\n", "row 2, column 2: a quote opens")]
    [InlineData(Header + "1,\"x,1,2\n2,5\" y,1,2\n", "row 2, column")]
    [InlineData(Header + "1,\"x,1,2\n2,5\",1,2\n", "stray quotes")]
    [InlineData(Header + "1,x,1", "row 2, column \"Unit Margin\": the cell is empty")]
    [InlineData("<html><table>", "HTML")]
    [InlineData("%PDF-1.7", "neither text nor an Excel workbook")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006", "neither text nor an Excel workbook")]
    public void A_broken_file_is_refused(string file, string message) => Assert.Contains(message, Refusal(file));

    [Fact]
    public void An_endless_row_is_refused() =>
        Assert.Contains("row 2 is past the limit", Refusal($"{Header}1,{new string('x', 5 << 20)},1,2"));

    [Fact]
    public void The_separator_and_header_row_can_be_given() => Assert.Equal(
        "a 1 2",
        Import("SKU~Qty~Price~Cost / SKU~Qty~Unit Margin / a~1~2", new() { Separator = "~", HeaderRow = 2 }).Summary());

    [Fact]
    public void A_missing_file_is_named() => Assert.StartsWith(
        "no-such.csv", Assert.Throws<BadFileException>(() => Importer.Import("no-such.csv", new())).Message);

    [Fact]
    public void Reading_can_be_cancelled() => Assert.ThrowsAny<OperationCanceledException>(
        () => Importer.Import(Export("clean.csv"), new(), new CancellationToken(canceled: true)));
}
