using System.Globalization;
using Assortment.Cli.Display;

namespace Assortment.Cli.Tests.Display;

public sealed class LayoutTests : ToolTest
{
    private const string Exactly = "solve - --relative-gap 0";

    private static readonly string LongName = string.Join(' ', Enumerable.Repeat("Extraordinary", 12));

    private static readonly string Wide = $"""
        category,sku,name,units,unit_margin
        {LongName},1,{LongName},0,1
        {LongName},2,Plain,123456,100
        """;

    [Fact]
    public async Task On_a_screen_words_wrap_and_figures_stay_whole()
    {
        var run = (await RunAsync(Exactly, Wide, width: 80)).Succeeded();

        Assert.All(run.Lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Contains(run.Words, line => line.Contains("12,345,598.00 12,345,599.00 +1.00 1/2 0.500 1.000 1.000"));
    }

    [Fact]
    public async Task A_screen_too_narrow_for_the_figures_still_gets_them_whole() =>
        Assert.Contains("12,345,599.00", (await RunAsync(Exactly, Wide, width: 20)).Succeeded().Output);

    [Fact]
    public async Task In_a_pipe_each_row_is_one_line_without_trailing_spaces()
    {
        var run = (await RunAsync(Exactly, Wide)).Succeeded();

        Assert.Contains($"{LongName} 1 {LongName} 0.00 0.00 1.00 0.00 Does not sell", run.Words);
        Assert.DoesNotContain(" \n", run.Output);
    }

    [Fact]
    public async Task A_long_table_has_one_header_and_all_its_rows_in_line()
    {
        var unsold = Enumerable.Range(0, 450).Select(index => $"soap,sku{index},0,1\n");

        var run = await RunAsync("solve - --all", $"category,sku,units,unit_margin\n{string.Concat(unsold)}");

        var table = run.Succeeded().Output.Split("\n\n")[3].Split('\n');
        Assert.Equal(451, table.Length);
        Assert.Single(table.DistinctBy(line => line.IndexOfAny(['W', 'D'])));
    }

    [Theory]
    [InlineData(1234.567, "1234.57")]
    [InlineData(12345.678, "12,345.68")]
    [InlineData(-1e-13, "0.00")]
    [InlineData(0.00123, "0.0012")]
    [InlineData(null, "-")]
    public void Amounts_hide_rounding_noise_but_not_small_values(double? amount, string expected)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        Assert.Equal(expected, Figure.Amount(amount));
    }
}
