namespace Assortment.Files.Tests.Reading;

public class NumberTests
{
    [Theory]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u00A0234,5 €", 1234.5)]
    [InlineData("CHF 1'234.50", 1234.5)]
    [InlineData("₹1,23,456", 123456)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234.567", 1234.567)]
    [InlineData("$(9.00)", -9)]
    [InlineData("($9.00)", -9)]
    [InlineData("-R$ 9,00", -9)]
    [InlineData("9.5-", -9.5)]
    [InlineData("\u22129.5", -9.5)]
    [InlineData("$ -", 0)]
    [InlineData("$.50", 0.5)]
    [InlineData("Rs.50", 50)]
    [InlineData("2,5 руб.", 2.5)]
    [InlineData("2.500e+00", 2.5)]
    [InlineData("２．５", 2.5)]
    public void A_number_is_read_as_people_write_it(string text, double value) =>
        Assert.Equal(value, Import($"SKU;Qty;Unit Margin / a;1;{text}").Rows[0].UnitMargin);

    [Theory]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("#DIV/0!")]
    [InlineData("about 2")]
    [InlineData("$2k")]
    [InlineData("2-3")]
    [InlineData("1.2.3")]
    [InlineData("1,2,3")]
    [InlineData("12 5")]
    [InlineData("(2")]
    [InlineData("25%")]
    public void Anything_else_is_refused_with_its_place(string text) => Assert.StartsWith(
        $"sales, row 3, column \"Unit Margin\": \"{text}\" is", Refusal($"SKU;Qty;Unit Margin /  / a;1;{text}"));

    [Theory]
    [InlineData("point", "a 1234 2")]
    [InlineData("comma", "a 1.234 2")]
    public void An_ambiguous_number_needs_the_option(string mark, string summary)
    {
        const string File = "SKU;Qty;Unit Margin / a;1,234;2";

        Assert.Matches("row 2, column \"Qty\".*--decimal point.*--decimal comma", Refusal(File));
        Assert.Equal(summary, Import(File, new() { DecimalMark = mark }).Summary());
    }

    [Fact]
    public void The_last_of_many_rows_settles_the_first_even_in_a_large_pipe()
    {
        var filler = string.Concat(Enumerable.Repeat($"b;1;2;{new string('x', 100)}\n", 50_000));

        var result = Import($"SKU;Qty;Unit Margin;Note / a;1.234;2 / {filler}c;1;2,5");

        Assert.Equal("a 1234 2; b 50000 2; c 1 2.5", result.Summary());
    }

    [Theory]
    [InlineData("category,sku,units,unit_margin / A,a,1.125,2", "A a 1.125 2")]
    [InlineData("category;sku;units;unit_margin / A;a;1.125;2,5", "A a 1125 2.5")]
    public void The_clean_table_has_a_decimal_point_unless_it_shows_otherwise(string file, string summary) =>
        Assert.Equal(summary, Import(file).Summary());

    [Theory]
    [InlineData("a;1;2.5 / b;1;2,5", "unlike the numbers before it")]
    [InlineData("a;1.321;2.5 / b;7;2.5", "read as fractions")]
    [InlineData("a;1;$2 / b;1;€2", "mixes currencies")]
    public void Mixed_conventions_get_a_warning(string rows, string warning) =>
        Assert.Contains(warning, Import($"SKU;Qty;Unit Margin / {rows}").Said(NoteKind.Warning));

    [Fact]
    public void Bad_rows_are_skipped_only_on_request_and_named()
    {
        const string File = "SKU,Qty,Unit Margin / a,x,2 / b,1,2";

        var result = Import(File, new() { SkipBadRows = true });

        Assert.Contains("--skip-bad-rows", Refusal(File));
        Assert.Equal("b 1 2", result.Summary());
        Assert.Contains("row 2, column \"Qty\"", result.Said(NoteKind.Warning));
    }
}
