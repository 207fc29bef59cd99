using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Assortment.Cli.Tests.Commands;

public sealed class WorkbookTests : ToolTest
{
    private string Output => $"--output {Quoted(PathOf("list.xlsx"))}";

    [Theory]
    [InlineData("solve -")]
    [InlineData("solve - --format json")]
    [InlineData("evaluate - --delist 002")]
    public async Task It_has_a_summary_with_the_parameters_and_the_delistings_with_reasons(string command)
    {
        (await RunAsync($"{command} {TinyOptions} --periods 1 --currency $ {Output}", Tiny)).Succeeded();

        var summary = Read("Summary").ToLookup(row => row[0], row => row[1]);
        string[] figures =
        [
            "Gain a month", "Margin won or lost", "Keeping cost saved", "Break-even c", "Break-even s",
            "Substitution ratio s", "Keeping cost c", "Min conservation ratio d",
        ];
        Assert.Equal(
            [4.4, -1.6, 6, 1.6, 0.3375, 0.42, 6, 0.6],
            figures.Select(label => Math.Round((double)summary[label].Single(), 6)));
        var delisting = Assert.Single(Read("Delistings").Skip(1));
        Assert.Equal(["002", "Plain", "Alba", "Easily replaced", "yes"], delisting[2..7]);
        Assert.Contains("it would add $1.60", (string)delisting[^1]);
    }

    [Fact]
    public async Task The_first_sheet_has_the_csv_columns_with_formats_a_filter_and_fitted_widths()
    {
        var run = await RunAsync($"solve - --format csv --currency £ {Output}", Tiny.Replace("Rose", new('R', 40)));

        Assert.Equal(run.Succeeded().Lines[0].Split(','), Read("Assortment")[0]);
        using var reader = Open("Assortment");
        Assert.True(reader.Read() && reader.Read());
        Assert.Equal("#,##0.00", reader.GetNumberFormatString(5, CultureInfo.InvariantCulture));
        Assert.Equal("\"£\"#,##0.00", reader.GetNumberFormatString(6, CultureInfo.InvariantCulture));
        Assert.InRange(reader.GetColumnWidth(3), 40, 50);
        Assert.InRange(reader.GetColumnWidth(2), 3, 10);
        using var zip = ZipFile.OpenRead(PathOf("list.xlsx"));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Contains("<autoFilter ref=\"A1:S5\"", sheet.ReadToEnd());
    }

    [Fact]
    public async Task Parameters_that_differ_are_given_by_category_and_warnings_reach_the_summary()
    {
        var rules = RulesOption(
            "{ id: dear, categories: [gel], parameters: { keeping_cost: 3 } }",
            "{ id: ban, stores: [south], categories: [soap], delist: { skus: ['003'] } }");

        (await RunAsync($"solve - {rules} --loyalty brand=30% {Output}", Chain)).Exited(3);

        var summary = Read("Summary").ToLookup(row => row[0], row => row[1]);
        Assert.Equal(["differs; see the sheet Categories"], summary["Keeping cost c"]);
        Assert.Equal(["brand 30%"], summary["Loyalty"]);
        Assert.Contains("is infeasible", (string)summary["Note"].First());
        Assert.Equal([1.0, 3.0, 1.0], Read("Categories").Skip(1).Select(row => row[3]));
    }

    [Fact]
    public async Task The_summary_says_that_a_refused_store_is_missing()
    {
        (await RunAsync($"solve - {Output}", Chain.Replace("Cora", new('x', 300)))).Exited(2);

        Assert.Contains(["Note", "The results cover 1 of 2 stores."], Read("Summary"));
    }

    [Fact]
    public async Task The_gains_of_a_backtest_are_formatted_as_money()
    {
        var command = $"backtest - --from 2026-01 --to 2026-01 --test 2026-02..2026-02 --currency £ {Output}";

        (await RunAsync(command, "sku,unit_margin,2026-01,2026-02\na,2,9,8\nb,1,1,2")).Succeeded();

        using var reader = Open("Assortment");
        Assert.True(reader.Read() && reader.Read());
        Assert.Equal("\"£\"#,##0.00", reader.GetNumberFormatString(1, CultureInfo.InvariantCulture));
    }

    private IExcelDataReader Open(string sheet)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var reader = ExcelReaderFactory.CreateReader(File.OpenRead(PathOf("list.xlsx")));
        while (reader.Name != sheet)
        {
            Assert.True(reader.NextResult());
        }

        return reader;
    }

    private List<object[]> Read(string sheet)
    {
        using var reader = Open(sheet);
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return rows;
    }
}
