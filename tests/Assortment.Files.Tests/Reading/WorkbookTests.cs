namespace Assortment.Files.Tests.Reading;

public class WorkbookTests
{
    private static readonly object[][] Sales = [["SKU", "Qty", "Unit Margin"], ["a", 1, 2]];

    [Fact]
    public void Formats_give_codes_their_zeros_and_numbers_their_meaning()
    {
        var file = Workbook.Of(("Sales",
        [
            ["Date", "SKU", "Qty", "Price", "Margin"],
            [(46085, "dd/mm/yyyy"), (101, "00000"), 1.125, 5, (0.4, "0.0%")],
            [(46085.5, "dd/mm/yyyy"), 8690000000001, "1.234,5", 5, (0.4, "0.0%")],
        ]));

        var result = Import(file, new() { From = "2026-03", To = "2026-03" });

        Assert.Equal("00101 1.125 2; 8690000000001 1234.5 2", result.Summary());
    }

    [Theory]
    [InlineData("soap.xls")]
    [InlineData("soap.xlsb")]
    public void Excels_binary_formats_are_read(string name) =>
        Assert.Equal("Soap 007 12 2.5; Soap 008 3 -1", Importer.Import(Export(name), new()).Summary());

    [Theory]
    [InlineData("mmm-yy", 2)]
    [InlineData("dd/mm/yyyy", 60.875)]
    public void The_first_of_a_month_is_the_month_where_its_format_shows_no_day(string format, double units)
    {
        var file = Workbook.Of(("S", [["Date", "SKU", "Qty", "Unit Margin"], [(46023, format), "a", 2, 1]]));

        Assert.Equal(units, Import(file).Rows[0].Units);
    }

    [Fact]
    public void Date_cells_head_month_columns() => Assert.Equal(
        "a 10 2",
        Import(Workbook.Of(("S", [["SKU", "Unit Margin", (46023, "mmm-yy"), (46054, "mmm-yy")], ["a", 2, 5, 15]])))
            .Summary());

    [Fact]
    public void An_error_cell_is_not_taken_for_an_empty_one() => Assert.StartsWith(
        "sales, sheet \"S\", row 3, column \"Jan 2026\": \"#NA\"",
        Refusal(Workbook.Of(("S", [["SKU", "Unit Margin", "Jan 2026"], [], ["a", 2, "#N/A"]]))));

    [Theory]
    [InlineData("<c r='D2'><f>1+1</f><v/></c>", "", true)]
    [InlineData("<c r='D2'><f>1+1</f></c>", "", true)]
    [InlineData("<c r='D2'><f>1+1</f><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", true)]
    [InlineData("<c r='D2'><f>1-1</f><v>0</v></c>", "", false)]
    [InlineData("<c r='D2' t='str'><f>T(1)</f><v></v></c>", "", false)]
    [InlineData("<c r='D2'><v>0</v></c>", "<calcPr fullCalcOnLoad='1'/>", false)]
    public void A_formula_that_was_never_calculated_gets_a_warning(string cell, string settings, bool isWarned)
    {
        object[][] rows = [["SKU", "Unit Margin", "Jan 2026", "Feb 2026"], ["a", 2, 6, 99]];

        var result = Import(WithCell(rows, cell, settings));

        Assert.Equal("a 3 2", result.Summary());
        Assert.Equal(isWarned, result.Said(NoteKind.Warning).Contains("never calculated read as empty or 0 (D2)"));
    }

    [Fact]
    public void A_refusal_names_uncalculated_formulas_as_a_likely_cause() => Assert.Matches(
        "the margin is unknown.*never calculated",
        Refusal(WithCell([Sales[0], ["a", 1, 99]], "<c r='C2'><f>1+1</f><v/></c>", "")));

    [Fact]
    public void The_only_sheet_with_sales_is_chosen_and_named()
    {
        var result = Import(Workbook.Of(("Cover", [["Report"]]), ("Data", Sales), ("Empty", [])));

        Assert.Equal("a 1 2", result.Summary());
        Assert.Contains("sheet \"Data\" is read, and not \"Cover\"", result.Said(NoteKind.Assumption));
    }

    [Theory]
    [InlineData("south")]
    [InlineData("2")]
    public void Between_two_such_sheets_the_user_chooses(string sheet)
    {
        var file = Workbook.Of(("North", Sales), ("South", [Sales[0], ["b", 3, 4]]));

        Assert.Contains("\"North\", \"South\". Choose one with --sheet", Refusal(file));
        Assert.Contains("only \"North\", \"South\"", Refusal(file, new() { Sheet = "East" }));
        Assert.Equal("b 3 4", Import(file, new() { Sheet = sheet }).Summary());
    }

    [Fact]
    public void A_workbook_that_unpacks_out_of_all_proportion_is_refused()
    {
        var parts = Workbook.Unzip(Workbook.Of(("S", Sales)));
        parts["xl/worksheets/sheet1.xml"] += new string(' ', 70 << 20);

        Assert.Contains("unpacks to 70 MiB, past the limit", Refusal(Workbook.Zip(parts)));
    }

    [Fact]
    public void A_row_beyond_the_grid_is_refused()
    {
        var parts = Workbook.Unzip(Workbook.Of(("S", Sales)));
        parts["xl/worksheets/sheet1.xml"] =
            parts["xl/worksheets/sheet1.xml"].Replace("</row><row>", "</row><row r='2000000000'>");

        Assert.Contains("past the limit", Refusal(Workbook.Zip(parts)));
    }

    [Fact]
    public void A_damaged_workbook_is_refused() =>
        Assert.Contains("is damaged", Refusal(Workbook.Of(("S", Sales))[..200]));

    /// <summary>A workbook whose second sheet has this XML in place of the number 99.</summary>
    private static byte[] WithCell(object[][] rows, string cell, string settings)
    {
        var parts = Workbook.Unzip(Workbook.Of(("Cover", [["Report"]]), ("Data", rows)));
        parts["xl/worksheets/sheet2.xml"] = parts["xl/worksheets/sheet2.xml"].Replace("<c><v>99</v></c>", cell);
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].Replace("</sheets>", $"</sheets>{settings}");
        return Workbook.Zip(parts);
    }
}
