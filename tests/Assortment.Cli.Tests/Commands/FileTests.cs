using System.IO.Compression;

namespace Assortment.Cli.Tests.Commands;

public sealed class FileTests : ToolTest
{
    [Fact]
    public async Task Import_prints_the_clean_table_and_says_how_it_read_the_columns()
    {
        var run = await RunAsync("import -", "Item Code;Category;Qty;Unit Price;Unit Cost\n007;soap;12;3,50;1,25\n");

        Assert.Equal("store,category,sku,name,brand,units,unit_margin\n,soap,007,,,12,2.25\n", run.Succeeded().Output);
        Assert.Contains("Item Code", run.Error);
    }

    [Theory]
    [InlineData("import")]
    [InlineData("solve --format csv")]
    public async Task The_importers_options_work_on_every_command(string command)
    {
        var catalog = Save("items.csv", "code,category,unit_cost\n007,soap,1\n");

        var run = await RunAsync(
            $"{command} - --column units=moved --periods 4 --separator | --decimal comma --header-row 2 "
            + $"--encoding utf-8 --skip-bad-rows --catalog {catalog} --catalog-column sku=code",
            "Sales\nsku|moved|unit_price\n007|1,200|3\n008|many|3\n");

        var row = Assert.Single(run.Succeeded().Csv);
        Assert.Equal(("soap", "007", "0.3", "2"), (row["category"], row["sku"], row["units"], row["unit_margin"]));
        Assert.Contains("warning:", run.Error);
    }

    [Theory]
    [InlineData("--from 2025-03 --to 2025-04")]
    [InlineData("--plan-for 2026-03..2026-04")]
    public async Task A_window_of_months_gives_the_mean_per_month(string window)
    {
        var sales = """
            date,category,sku,units,unit_margin
            01/03/2025,soap,007,10,2
            01/04/2025,soap,007,20,2
            01/05/2025,soap,007,99,2
            """;

        var run = await RunAsync($"import - --date-order dmy {window}", sales);

        Assert.Equal("15", Assert.Single(run.Succeeded().Csv)["units"]);
    }

    [Fact]
    public async Task The_options_for_tax_returns_and_what_is_no_product_reach_the_importer()
    {
        var run = await RunAsync(
            "import - --prices-include-tax --tax-rate 20% --return-type back --exclude B* --keep-non-products",
            "Type,Item,Qty,Price,Unit Cost\nout,Postage,5,6,1\nback,Postage,1,6,1\nout,Ball,2,6,1\n");

        Assert.Equal([",All,Postage,Postage,,4,4"], run.Succeeded().Lines[1..]);
    }

    [Fact]
    public async Task A_protected_new_sku_is_kept()
    {
        const string Sales = "SKU,Unit Margin,Jan,Feb,Mar,Apr\nold,2,90,90,90,90\nnew,0.01,,,,8\n";

        Assert.Equal("new", (await RunAsync("solve - --format csv", Sales)).Delisted);
        Assert.Equal("", (await RunAsync("solve - --format csv --protect-new 2", Sales)).Succeeded().Delisted);
    }

    [Fact]
    public async Task Files_standard_input_and_folders_are_one_export_and_none_of_it_is_overwritten()
    {
        const string Header = "category,sku,units,unit_margin\n";
        var first = Save("a.csv", $"{Header}soap,1,2,3");
        Save("b.csv", $"{Header}soap,2,2,3");

        var run = await RunAsync($"import {Quoted(PathOf(""))} -", $"{Header}soap,3,2,3");

        Assert.Equal(["1", "2", "3"], run.Succeeded().Csv.Select(row => row["sku"]));
        (await RunAsync($"solve {Quoted(PathOf(""))} --output {first}")).Refused("it is the input");
    }

    [Fact]
    public async Task A_rule_file_may_have_no_break_spaces()
    {
        var rules = Save("rules.yaml", "version:\u00A01\nrules:\n\u00A0\u00A0-\u202Fdelist: { skus: 003 }\n");

        var run = await RunAsync($"solve - --min-conservation-ratio 0.6 --rules {rules} --format csv", Tiny);

        Assert.Equal("003", run.Succeeded().Delisted);
    }

    [Fact]
    public async Task Text_that_is_cut_to_fit_a_workbook_gets_a_warning()
    {
        var ids = Enumerable.Range(0, 200).Select(sku => $"soap,{new string('x', 200)}{sku},0,1\n");

        var run = await RunAsync(
            $"breakpoints - --keeping-cost 1:2 --output {Quoted(PathOf("list.xlsx"))}",
            $"category,sku,units,unit_margin\nsoap,kept,9,9\n{string.Concat(ids)}");

        Assert.Contains("warning: The text of 1 cell is cut", run.Succeeded().Error);
    }

    [Fact]
    public async Task The_output_file_has_the_csv_rows_while_the_table_is_printed()
    {
        var run = await RunAsync($"solve - --output {Quoted(PathOf("list.csv"))}", Chain);

        Assert.StartsWith("Store 'north'", run.Succeeded().Output);
        Assert.Equal((await RunAsync("solve - --format csv", Chain)).Output, File.ReadAllText(PathOf("list.csv")));
    }

    [Fact]
    public async Task A_workbook_has_a_row_per_sku_and_can_be_read_again()
    {
        var workbook = Quoted(PathOf("list.xlsx"));
        (await RunAsync($"solve - {TinyOptions} --output {workbook}", Tiny)).Succeeded();

        var again = await RunAsync($"solve {workbook} --sheet 1 {TinyOptions} --format csv");

        Assert.Equal((await RunAsync($"solve - {TinyOptions} --format csv", Tiny)).Output, again.Succeeded().Output);
        using var zip = ZipFile.OpenRead(PathOf("list.xlsx"));
        using var sheet = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Contains(">delist<", sheet.ReadToEnd());
    }

    [Theory]
    [InlineData("sales.csv")]
    [InlineData("items.csv")]
    public async Task No_input_is_overwritten(string name)
    {
        var (sales, catalog) = (Save("sales.csv", Tiny), Save("items.csv", Tiny));

        (await RunAsync($"solve {sales} --catalog {catalog} --output {Quoted(PathOf(name))}")).Refused("the input");

        Assert.Equal(Tiny, File.ReadAllText(PathOf(name)));
    }

    [Fact]
    public async Task A_refused_run_leaves_an_older_output_file_alone()
    {
        (await RunAsync($"solve - --keeping-cost -1 --output {Save("list.csv", "older")}", Tiny)).Refused();

        Assert.Equal("older", File.ReadAllText(PathOf("list.csv")));
    }
}
