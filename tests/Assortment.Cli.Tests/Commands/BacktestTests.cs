using Assortment.TestKit;

namespace Assortment.Cli.Tests.Commands;

public sealed class BacktestTests : ToolTest
{
    private const string Windows = "--from 2026-01 --to 2026-01 --test 2026-02..2026-02";

    // January is the tiny category, whose optimum delists 002. 005 first sells in February.
    private const string Sales = """
        category,sku,unit_margin,2026-01,2026-02
        soap,001,6,4,4
        soap,002,2,12,LATER
        soap,003,3,7,7
        soap,004,5,7,7
        soap,005,0.1,,50
        """;

    [Theory]
    [InlineData("9", 4.8, 4.8, 0)]
    [InlineData("", 6, 6.769090909, 6)]
    [InlineData("27", 2.4, 0, 0)]
    public async Task The_list_is_chosen_on_one_window_and_valued_on_the_other(
        string later, double realised, double hindsight, double fromUnsold)
    {
        var run = await RunAsync($"backtest - {Windows} {TinyOptions} --format csv", Sales.Replace("LATER", later));

        // Without 002, Z = 80 * (1 + 0.42 * q / 18) - 18, against 80 + 2 * q - 24 with it.
        // Once 002 sells nothing, d has room to delist 003 too.
        var row = Assert.Single(run.Succeeded().Csv);
        Assert.Equal(4.4, row.Number("promised_gain"), precision: 9);
        Assert.Equal(realised, row.Number("realised_gain"), precision: 9);
        Assert.Equal(hindsight, row.Number("hindsight_gain"), precision: 9);
        Assert.Equal(fromUnsold, row.Number("realised_gain_from_unsold"), precision: 9);
        Assert.Contains("cannot test s or c", run.Error);
    }

    [Fact]
    public async Task The_table_and_json_have_the_same_gains()
    {
        var sales = Sales.Replace("LATER", "12");

        var table = (await RunAsync($"backtest - {Windows} {TinyOptions}", sales)).Succeeded();
        var json = (await RunAsync($"backtest - {Windows} {TinyOptions} --format json", sales)).Succeeded().Json[0];

        // The lowest earner is 003, without which the category earns 75.61.
        Assert.Contains("+4.40 +4.40 +4.40 -4.39 0.00", table.Words);
        Assert.Contains("cannot test s or c", table.Output);
        Assert.Equal(-4.39, (double)json["lowestEarnersGain"]!, precision: 2);
    }

    [Fact]
    public async Task The_sentence_has_the_currency()
    {
        var run = await RunAsync($"backtest - {Windows} {TinyOptions} --currency $", Sales.Replace("LATER", "9"));

        Assert.Contains("The lists promised +$4.40 and realised +$4.80. Of that, $0.00 is", run.Succeeded().Output);
    }

    [Fact]
    public async Task A_store_without_a_list_has_no_gains()
    {
        var run = await RunAsync($"backtest - {Windows} --max-skus 1 --format csv", Sales.Replace("LATER", "12"));

        var row = Assert.Single(run.Exited(3).Csv);
        Assert.Equal(("", "", "infeasible"), (row["promised_gain"], row["realised_gain"], row["status"]));
    }

    [Theory]
    [InlineData("--from 2026-01 --to 2026-02 --test 2026-02..2026-03", "overlaps")]
    [InlineData("--from 2026-02 --to 2026-02 --test 2026-01..2026-03", "overlaps")]
    [InlineData("--from 2026-01 --to 2026-01 --test spring", "--test is 'spring'")]
    [InlineData("--from 2026-01 --to 2026-01 --test 2027-01..2027-02", "has no sales from 2027-01")]
    [InlineData("--from 2026-01 --test 2026-02..2026-02", "--to")]
    [InlineData("--from 2026-01 --to 2026-01", "--test")]
    public async Task Bad_windows_are_refused(string windows, string message) =>
        (await RunAsync($"backtest - {windows}", Sales.Replace("LATER", "12"))).Refused(message);

    [Fact]
    public async Task On_the_Iowa_stores_the_rule_for_new_skus_costs_under_a_hundredth_of_the_realised_gain()
    {
        var command = $"backtest {Quoted(Repository.OutsideFile("data/iowa_months.csv"))} --keeping-cost 10 "
            + "--from 2021-11 --to 2022-04 --test 2022-05..2022-10 --format csv";

        var plain = (await RunAsync($"{command} --plain-mean")).Succeeded().Csv;
        var ruled = (await RunAsync(command)).Succeeded().Csv;

        // From an independent calculation. Ties between lists, and on d, move each by up to half a percent.
        Assert.Equal(66_820, Total(plain, "promised_gain"), tolerance: 230);
        Assert.Equal(59_804, Total(plain, "realised_gain"), tolerance: 230);
        Assert.Equal(101_060, Total(plain, "hindsight_gain"), tolerance: 230);
        Assert.Equal(47_475, Total(plain, "lowest_earners_gain"), tolerance: 230);
        Assert.NotEqual(Total(plain, "promised_gain"), Total(ruled, "promised_gain"));
        Assert.True(Total(ruled, "realised_gain") > 0.99 * Total(plain, "realised_gain"));

        static double Total(List<CsvRow> rows, string header) => rows.Sum(row => row.Number(header));
    }
}
