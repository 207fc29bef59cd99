using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Cli.Tests.Commands;

public sealed class LoyaltyTests : ToolTest
{
    // The tiny category, in which 002 is the only large bar. If all keep to their size, delisting it earns 62.
    private const string Sized = """
        category,sku,brand,units,unit_margin,Size (fl. oz),blank
        soap,001,Alba,4,6,small,
        soap,002,Alba,12,2,large,
        soap,003,Brio,7,3,small,
        soap,004,Brio,7,5,small,
        """;

    private const string BySize = "--loyalty \"Size (fl. oz)=100%\"";

    [Theory]
    [InlineData("solve")]
    [InlineData("explain")]
    public async Task A_sku_with_no_substitute_stays(string command)
    {
        Assert.Equal("002", (await RunAsync($"{command} - {TinyOptions} --format csv", Sized)).Delisted);
        Assert.Equal("", (await RunAsync($"{command} - {TinyOptions} {BySize} --format csv", Sized)).Delisted);
    }

    [Theory]
    [InlineData("sweep - --keeping-cost 6,6.5")]
    [InlineData("breakpoints - --keeping-cost 6:6.5")]
    public async Task The_analyses_honour_it(string command)
    {
        var run = await RunAsync($"{command} --min-conservation-ratio 0.6 {BySize} --format csv", Sized);

        Assert.Equal(80, run.Succeeded().Csv[0].Number("objective"), precision: 9);
    }

    [Fact]
    public async Task The_frontier_the_backtest_and_the_ranges_honour_it()
    {
        var months = Sized.Replace("units", "2026-01").Replace("blank", "2026-02").Replace(",\n", ",5\n") + "5";
        const string Windows = "--from 2026-01 --to 2026-01 --test 2026-02..2026-02";

        var frontier = await RunAsync($"frontier - {TinyOptions} {BySize} --format csv", Sized);
        var backtest = await RunAsync($"backtest - {Windows} {TinyOptions} {BySize} --format csv", months);
        var ranges = await RunAsync($"ranges - {TinyOptions} {BySize} --format csv", Sized);

        Assert.Equal(
            80, frontier.Succeeded().Csv.Where(row => row["objective"] != "").Max(row => row.Number("objective")));
        Assert.Equal(0, backtest.Succeeded().Csv[0].Number("promised_gain"));
        Assert.Equal("", ranges.Succeeded().Delisted);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(BySize, false)]
    public async Task The_report_honours_it(string loyalty, bool gains)
    {
        (await RunAsync($"report - {TinyOptions} {loyalty} --output {Quoted(PathOf("r.html"))}", Sized)).Succeeded();

        Assert.Equal(gains, File.ReadAllText(PathOf("r.html")).Contains("+4.40", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Two_attributes_and_a_catalog_give_the_formulas_value()
    {
        var catalog = Save("items.csv", "sku,Size\n001,S\n002,L\n003,L\n004,S");

        var run = await RunAsync(
            $"evaluate - {TinyOptions} --catalog {catalog} --loyalty Brand=0.36 --loyalty size=40% --delist 002 "
            + "--format json",
            Tiny);

        const double Moved = 0.42 * 12 * ((0.24 * 80 / 18) + (0.36 * 24 / 16) + (0.4 * 21 / 19));
        Assert.Equal(62 + Moved, (double)run.Succeeded().Json[0]["evaluation"]!["metrics"]!["objective"]!, 1e-9);
    }

    [Fact]
    public async Task A_rule_file_replaces_a_categorys_shares_one_by_one()
    {
        var rules = RulesOption("{categories: premium, parameters: {loyalty: {size: 20%}}}");

        var run = await RunAsync($"solve {Sample} --store A-small --loyalty brand=36% {rules} --format json");

        var used = SolveResponse.Parser.ParseJson(run.Succeeded().Output).Categories.Select(each => each.Parameters);
        Assert.Equal([0.2, 0, 0], used.Select(each => each.Loyalty.GetValueOrDefault("size")));
        Assert.All(used, each => Assert.Equal(0.36, each.Loyalty["brand"]));
    }

    [Theory]
    [InlineData("delist: {attributes: {Size (fl. oz): small, brand: Alba}}", "001")]
    [InlineData("limit: {attributes: {size (fl. oz): large}, min: 1}", "")]
    public async Task Rules_select_by_an_attribute(string rule, string delisted) => Assert.Equal(
        delisted, (await RunAsync($"solve - {TinyOptions} {RulesOption(rule)} --format csv", Sized)).Delisted);

    [Theory]
    [InlineData("brand", "--loyalty is 'brand'; it must be an attribute and a share")]
    [InlineData("=0.3", "it must be an attribute and a share")]
    [InlineData("brand=36", "--loyalty brand is '36'; it must be a share from 0 to 1")]
    [InlineData("brand=-1%", "it must be a share from 0 to 1")]
    [InlineData("brand=0.1 --loyalty BRAND=0.2", "names 'brand' twice")]
    [InlineData("sku=0.1 --loyalty SKU=0.2", "'sku' is also written 'SKU'")]
    [InlineData("brand=70% --loyalty sku=40%", "add up to 110%")]
    [InlineData("colour=10%", "There is no column \"colour\"")]
    [InlineData("blank=10%", "no SKU has a value for 'blank'")]
    public async Task A_bad_option_is_refused(string option, string message) =>
        (await RunAsync($"solve - --loyalty {option}", Sized)).Refused(message);

    [Theory]
    [InlineData("parameters: {loyalty: {brand: 36}}", "line 3: the loyalty to 'brand' is '36'")]
    [InlineData("parameters: {loyalty: 36%}", "line 3: 'loyalty' must hold keys with values")]
    [InlineData("parameters: {loyalty: {sku: 70%}}", "'soap': loyalty in the rule file must add up to at most 1")]
    [InlineData("keep: {attributes: {}}", "line 3: 'attributes' is empty")]
    [InlineData("keep: {attributes: {Size (fl. oz): Large}}", "Did you mean 'large'?")]
    public async Task A_bad_rule_is_refused(string rule, string message) =>
        (await RunAsync($"solve - --loyalty brand=36% {RulesOption(rule)}", Sized)).Refused(message);

    [Fact]
    public async Task A_store_that_lacks_the_attribute_is_named_and_does_not_stop_the_others()
    {
        const string Sales =
            "store,category,sku,units,unit_margin,Size (fl. oz)\nnorth,soap,1,1,2,\nsouth,soap,1,1,2,S";

        var run = (await RunAsync($"solve - {BySize} --format csv", Sales)).Exited(2);

        Assert.Contains("Store 'north': --loyalty[\"Size (fl. oz)\"] ", run.Error);
        Assert.Equal("south", Assert.Single(run.Csv)["store"]);
    }

    [Theory]
    [InlineData("", 66_694)]
    [InlineData("--loyalty \"Bottle Volume (ml)=40%\"", 58_852)]
    public async Task The_Iowa_stores_gain_what_the_manual_says(string size, double gain)
    {
        var sales = Quoted(Repository.OutsideFile("data/iowa_stores.csv"));
        var catalog = Quoted(Repository.OutsideFile("data/iowa_catalogue.csv"));

        var run = await RunAsync(
            $"solve {sales} --catalog {catalog} --keeping-cost 10 --loyalty brand=36% {size} --format json");

        var stores = run.Succeeded().Lines.Select(line => SolveResponse.Parser.ParseJson(line));
        Assert.Equal(gain, stores.Sum(store => store.Summary.Metrics.Gain), tolerance: 1);
    }
}
